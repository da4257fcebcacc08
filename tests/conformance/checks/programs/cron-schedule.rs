use std::ops::RangeInclusive;
use std::str::FromStr;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Field<const LOW: u8, const HIGH: u8>(u64);

#[derive(Debug, PartialEq)]
pub enum Bad {
    Number(String),
    Outside(u8, RangeInclusive<u8>),
    Fields(usize),
}

impl<const LOW: u8, const HIGH: u8> Field<LOW, HIGH> {
    fn number(text: &str) -> Result<u8, Bad> {
        let n = text.parse().or(Err(Bad::Number(text.into())))?;
        if n < LOW || n > HIGH {
            Err(Bad::Outside(n, LOW..=HIGH))
        } else {
            Ok(n)
        }
    }
    pub fn has(self, n: u8) -> bool {
        self.0 >> n & 1 > 0
    }
}

impl<const LOW: u8, const HIGH: u8> FromStr for Field<LOW, HIGH> {
    type Err = Bad;
    fn from_str(text: &str) -> Result<Self, Bad> {
        let mut bits = 0;
        for part in text.split(',') {
            let (range, step) = part
                .split_once('/')
                .map_or((part, Ok(1)), |(r, s)| (r, Self::number(s)));
            let range = match range.split_once('-') {
                _ if range == "*" => LOW..=HIGH,
                Some((a, b)) => Self::number(a)?..=Self::number(b)?,
                None => Self::number(range).map(|n| n..=n)?,
            };
            range.step_by(step?.into()).for_each(|n| bits |= 1 << n);
        }
        Ok(Field(bits))
    }
}

pub struct Schedule {
    minutes: Field<0, 59>,
    hours: Field<0, 23>,
    days: Field<1, { 4 * 8 - 1 }>,
}

impl Schedule {
    pub fn parse(line: &str) -> Result<Self, Bad> {
        let [m, h, d]: [&str; 3] = line
            .split(' ')
            .collect::<Vec<_>>()
            .try_into()
            .map_err(|all: Vec<_>| Bad::Fields(all.len()))?;
        Ok(Schedule {
            minutes: m.parse()?,
            hours: h.parse()?,
            days: FromStr::from_str(d)?,
        })
    }
    pub fn first(&self, day: u8) -> Option<(u8, u8)> {
        (0..24)
            .filter(|h| self.days.has(day) && self.hours.has(*h))
            .find_map(|h| Some(h).zip((0..60).find(|&m| self.minutes.has(m))))
    }
}
