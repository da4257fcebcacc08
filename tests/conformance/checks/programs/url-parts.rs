use std::collections::BTreeMap;
use std::fmt::Write as _;

#[derive(Debug, Default, PartialEq)]
pub struct Url<'a> {
    pub scheme: &'a str,
    pub host: &'a str,
    pub port: Option<u16>,
    pub path: Vec<&'a str>,
    pub query: BTreeMap<String, String>,
}

fn unescape(text: &str) -> Option<String> {
    let mut bytes = text.bytes();
    let mut out = Vec::new();
    while let Some(b) = bytes.next() {
        out.push(match b {
            b'+' => b' ',
            b'%' => {
                let pair = [bytes.next()?, bytes.next()?];
                u8::from_str_radix(std::str::from_utf8(&pair).ok()?, 16)?
            }
            _ => b,
        });
    }
    String::from_utf8(out).ok()
}

pub fn escape(text: &str) -> String {
    text.bytes().fold(String::new(), |mut out, b| {
        if b.is_ascii_alphanumeric() || b"-_.~".contains(&b) {
            out.push(b.into());
        } else {
            let _ = write!(out, "%{b:02X}");
        }
        out
    })
}

impl<'a> Url<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (scheme, rest) = text.split_once("://")?;
        let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
        let mut segments = rest.split('/');
        let mut authority = segments.next()?.splitn(2, ':');
        Some(Url {
            scheme,
            host: authority.next()?,
            port: authority.next().map(str::parse).transpose().ok()?,
            path: segments.filter(|s| !s.is_empty()).collect(),
            query: query
                .split_terminator('&')
                .map(|pair| {
                    let (k, v) = pair.split_once('=')?;
                    unescape(k).zip(unescape(v))
                })
                .collect::<Option<_>>()?,
        })
    }
}
