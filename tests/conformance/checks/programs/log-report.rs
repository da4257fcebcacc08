use std::collections::HashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    Debug,
    Info,
    Warn,
    Error,
}

#[derive(Debug)]
pub struct Line<'a> {
    pub level: Level,
    pub module: &'a str,
    pub message: &'a str,
}

impl<'a> TryFrom<&'a str> for Line<'a> {
    type Error = &'a str;
    fn try_from(text: &'a str) -> Result<Self, Self::Error> {
        let parts: Vec<&str> = text.splitn(3, ' ').collect();
        let [level, module, message] = parts[..] else {
            return Err(text);
        };
        let level = match level.as_bytes() {
            [b'D', ..] => Level::Debug,
            b"INFO" => Level::Info,
            [b'W', .., b'N'] => Level::Warn,
            _ => Level::Error,
        };
        Ok(Line {
            level,
            module: module.trim_end_matches(':'),
            message,
        })
    }
}

pub fn noisiest(log: &str, at_least: Level) -> Vec<String> {
    let mut counts = HashMap::new();
    for line in log.lines().flat_map(Line::try_from) {
        if line.level >= at_least {
            *counts.entry(line.module).or_insert(0usize) += 1;
        }
    }
    let mut ranked = Vec::from_iter(counts);
    ranked.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(b.0)));
    ranked
        .into_iter()
        .take(5)
        .map(|(module, _)| module)
        .collect()
}

pub fn unreadable(log: &str) -> usize {
    log.lines()
        .map(Line::try_from)
        .filter(Result::is_err)
        .count()
}
