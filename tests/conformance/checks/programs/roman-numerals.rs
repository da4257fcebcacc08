use std::convert::TryFrom;
use std::fmt;

const TABLE: &[(u16, &str)] = &[
    (1000, "M"),
    (900, "CM"),
    (500, "D"),
    (400, "CD"),
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Roman(u16);

#[derive(Debug, PartialEq)]
pub struct OutOfRange(pub i64);

impl TryFrom<i64> for Roman {
    type Error = OutOfRange;
    fn try_from(n: i64) -> Result<Roman, OutOfRange> {
        match n.try_into() {
            Ok(small @ 1..=3999) => Ok(Roman(small)),
            _ => Err(OutOfRange(n)),
        }
    }
}

impl fmt::Display for Roman {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut left = self.0;
        for (value, letters) in TABLE {
            f.write_str(&letters.repeat((left / value).into()))?;
            left %= value;
        }
        Ok(())
    }
}

pub fn read(mut text: &str) -> Option<Roman> {
    let mut total = 0;
    for &(value, letters) in TABLE.iter() {
        while let Some(rest) = text.strip_prefix(letters) {
            total += i64::from(value);
            text = rest;
        }
    }
    text.is_empty().then(|| total.try_into().ok()).flatten()
}

pub fn longest() -> Option<String> {
    (1..)
        .map_while(|n| Roman::try_from(n).ok())
        .map(|r| r.to_string())
        .max_by_key(String::len)
}
