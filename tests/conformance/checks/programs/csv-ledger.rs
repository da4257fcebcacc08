use std::collections::BTreeMap;
use std::fmt;
use std::num::ParseIntError;
use std::str::FromStr;

#[derive(Debug)]
pub enum LedgerError {
    Missing(&'static str),
    Amount(ParseIntError),
    Io(std::io::Error),
}

impl fmt::Display for LedgerError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing(field) => write!(f, "missing {field}"),
            Self::Amount(e) => write!(f, "bad amount: {}", e),
            Self::Io(e) => e.fmt(f),
        }
    }
}

impl std::error::Error for LedgerError {}

impl From<ParseIntError> for LedgerError {
    fn from(e: ParseIntError) -> Self {
        Self::Amount(e)
    }
}

pub struct Entry {
    account: String,
    cents: i64,
}

impl FromStr for Entry {
    type Err = LedgerError;
    fn from_str(line: &str) -> Result<Self, Self::Err> {
        let mut fields = line.split(',').map(str::trim);
        let account = fields.next().ok_or(LedgerError::Missing("account"))?.into();
        let cents = fields
            .next()
            .ok_or(LedgerError::Missing("amount"))?
            .parse()?;
        Ok(Entry { account, cents })
    }
}

pub fn balances(path: &std::path::Path) -> Result<BTreeMap<String, i64>, LedgerError> {
    let text = std::fs::read_to_string(path)?;
    let mut totals = BTreeMap::new();
    for line in text.lines().skip(1).filter(|l| !l.starts_with('#')) {
        let Entry { account, cents } = line.parse()?;
        *totals.entry(account).or_insert(0) += cents;
    }
    Ok(totals)
}
