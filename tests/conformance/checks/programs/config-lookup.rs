use std::collections::HashMap;
use std::str::FromStr;

#[derive(Debug, Default)]
pub struct Ini {
    sections: HashMap<String, HashMap<String, String>>,
}

impl Ini {
    pub fn read(text: &str) -> Ini {
        let mut ini = Ini::default();
        let mut section = String::from("main");
        for line in text.lines().map(str::trim) {
            if let Some(name) = line.strip_prefix('[').and_then(|l| l.strip_suffix(']')) {
                name.clone_into(&mut section);
            } else if let Some((key, value)) = line.split_once('=') {
                ini.sections
                    .entry(section.clone())
                    .or_default()
                    .insert(key.trim().into(), value.trim().into());
            }
        }
        ini
    }
    pub fn get<T: FromStr>(&self, section: &str, key: &str) -> Option<T> {
        self.sections.get(section)?.get(key)?.parse().ok()
    }
}

pub struct Server {
    pub address: std::net::SocketAddr,
    pub workers: usize,
    pub secure: bool,
}

pub fn server(ini: &Ini) -> Option<Server> {
    let host: std::net::IpAddr = ini.get("server", "host")?;
    let port = ini.get("server", "port").unwrap_or(8080);
    let secure = ini.get("tls", "certificate").is_some();
    Some(Server {
        address: (host, port).into(),
        workers: ini.get("server", "workers").filter(|&n| n > 0).unwrap_or(1),
        secure,
    })
}

pub fn aliases(ini: &Ini) -> Vec<String> {
    ini.get::<String>("server", "aliases")
        .iter()
        .flat_map(|list| list.split(','))
        .map(|alias| alias.trim().to_ascii_lowercase())
        .collect()
}
