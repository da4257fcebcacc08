use std::collections::HashMap;

#[derive(Debug, Clone)]
pub enum Setting {
    Flag(bool),
    Number(i64),
    Text(String),
}

pub trait FromSetting: Sized {
    fn from_setting(setting: &Setting) -> Option<Self>;
}

impl FromSetting for bool {
    fn from_setting(s: &Setting) -> Option<bool> {
        if let &Setting::Flag(b) = s {
            Some(b)
        } else {
            None
        }
    }
}
impl FromSetting for i64 {
    fn from_setting(s: &Setting) -> Option<i64> {
        match s {
            Setting::Number(n) => Some(*n),
            Setting::Text(t) => t.parse().ok(),
            _ => None,
        }
    }
}
impl FromSetting for String {
    fn from_setting(s: &Setting) -> Option<String> {
        Some(match s {
            Setting::Text(t) => t.clone(),
            other => format!("{other:?}"),
        })
    }
}

#[derive(Default)]
pub struct Settings {
    layers: Vec<HashMap<String, Setting>>,
}

impl Settings {
    pub fn get<T: FromSetting>(&self, key: &str) -> Option<T> {
        self.layers
            .iter()
            .rev()
            .find_map(|layer| layer.get(key))
            .and_then(FromSetting::from_setting)
    }
}

pub fn banner(settings: &Settings) -> String {
    let mut text: String = settings.get("title").unwrap_or_default();
    if settings.get("shout").unwrap_or(false) {
        text.make_ascii_uppercase();
    }
    if let Some(build) = settings.get("build") {
        text = format!("{text} ({build})");
    }
    text
}
