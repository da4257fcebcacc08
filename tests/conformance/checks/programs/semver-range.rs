use std::cmp::Ordering;
use std::str::FromStr;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct Version {
    major: u64,
    minor: u64,
    patch: u64,
}

#[derive(Debug, PartialEq)]
pub enum Invalid {
    Shape,
    Number(std::num::ParseIntError),
}

impl FromStr for Version {
    type Err = Invalid;
    fn from_str(s: &str) -> Result<Version, Invalid> {
        let parts = s
            .split('.')
            .map(u64::from_str)
            .collect()
            .map_err(Invalid::Number)?;
        match *parts {
            [major, minor, patch] => Ok(Version {
                major,
                minor,
                patch,
            }),
            [major, minor] => Ok(Version {
                major,
                minor,
                ..Default::default()
            }),
            _ => Err(Invalid::Shape),
        }
    }
}

pub struct Requirement {
    accepted: &'static [Ordering],
    than: Version,
}

impl Requirement {
    pub fn parse(text: &str) -> Result<Self, Invalid> {
        use Ordering::{Equal, Greater, Less};
        let (sign, rest) = text.split_at(text.find(char::is_numeric).ok_or(Invalid::Shape)?);
        let accepted: &[_] = match sign.trim() {
            ">=" => &[Greater, Equal],
            "<" => &[Less],
            "" | "=" => &[Equal],
            _ => return Err(Invalid::Shape),
        };
        Ok(Self {
            accepted,
            than: rest.parse()?,
        })
    }
    pub fn allows(&self, version: &Version) -> bool {
        self.accepted.contains(&version.cmp(&self.than))
    }
}

pub fn newest<'a>(all: &'a [Version], wanted: &[Requirement]) -> Option<&'a Version> {
    all.iter()
        .filter(|v| wanted.iter().all(|r| r.allows(v)))
        .max()
}
