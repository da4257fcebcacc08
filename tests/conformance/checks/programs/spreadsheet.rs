pub mod address {
    use std::{fmt, str::FromStr};
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
    pub struct Address {
        pub column: u8,
        pub row: u16,
    }

    impl FromStr for Address {
        type Err = super::Problem;
        fn from_str(s: &str) -> super::Outcome<Self> {
            let bad = || super::Problem::Syntax(s.to_owned());
            let letter = s
                .bytes()
                .next()
                .filter(u8::is_ascii_uppercase)
                .ok_or_else(bad)?;
            Ok(Self {
                column: letter - b'A',
                row: s[1..].parse().map_err(|_| bad())?,
            })
        }
    }

    impl fmt::Display for Address {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
            write!(f, "{}{}", char::from(b'A' + self.column), self.row)
        }
    }

    impl Address {
        pub fn through(self, end: Self) -> impl Iterator<Item = Self> + Clone {
            (self.row..=end.row).flat_map(move |row| {
                (self.column..=end.column).map(move |column| Self { column, row })
            })
        }
    }
}

mod formula {
    use crate::{address::Address, Outcome, Problem};
    pub type Fold = fn(&[f64]) -> f64;

    #[derive(Clone)]
    pub enum Formula {
        Number(f64),
        Cell(Address),
        Range(Fold, Address, Address),
        Binary(Box<Formula>, char, Box<Formula>),
    }

    const FUNCTIONS: [(&str, Fold); 3] = [
        ("SUM", |v| v.iter().sum()),
        ("MAX", |v| {
            v.iter().cloned().fold(f64::NEG_INFINITY, f64::max)
        }),
        ("COUNT", count),
    ];

    fn count(values: &[f64]) -> f64 {
        values.len() as _
    }

    pub fn parse(text: &str) -> Outcome<Formula> {
        let text = text.trim();
        for operators in [&['+', '-'][..], &['*', '/']] {
            if let Some((at, sign)) = text.rmatch_indices(operators).next() {
                let [left, right] =
                    [&text[..at], &text[at + 1..]].map(|side| parse(side).map(Box::new));
                return Ok(Formula::Binary(left?, sign.chars().next().unwrap(), right?));
            }
        }
        if let Some((name, rest)) = text.split_once('(') {
            let &(_, fold) = FUNCTIONS
                .iter()
                .find(|(n, _)| n.eq_ignore_ascii_case(name))
                .ok_or_else(|| Problem::Syntax(name.into()))?;
            let ends = rest
                .trim_end_matches(')')
                .split(':')
                .map(str::parse)
                .collect::<Outcome<Vec<Address>>>()?;
            return match ends.as_slice() {
                &[from, to] => Ok(Formula::Range(fold, from, to)),
                _ => Err(Problem::Syntax(rest.to_string())),
            };
        }
        text.parse()
            .map(Formula::Number)
            .or_else(|_| text.parse().map(Formula::Cell))
    }
}

use address::Address;
use formula::Formula;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

#[derive(Debug, Clone, PartialEq)]
pub enum Problem {
    Syntax(String),
    Circular(Address),
    DivideByZero,
}

pub type Outcome<T = f64> = Result<T, Problem>;

#[derive(Default)]
pub struct Sheet {
    cells: BTreeMap<Address, Formula>,
    cache: RefCell<HashMap<Address, Option<Outcome>>>,
}

impl Sheet {
    pub fn set(&mut self, at: &str, text: &str) -> Outcome<()> {
        self.cells.insert(at.parse()?, formula::parse(text)?);
        self.cache.get_mut().clear();
        Ok(())
    }
    pub fn value(&self, at: Address) -> Outcome {
        if let Some(known) = self.cache.borrow().get(&at) {
            return known.clone().unwrap_or(Err(Problem::Circular(at)));
        }
        self.cache.borrow_mut().insert(at, None);
        let value = self
            .cells
            .get(&at)
            .map(|f| self.eval(f))
            .transpose()
            .map(Option::unwrap_or_default);
        self.cache.borrow_mut().insert(at, value.clone().into());
        value
    }
    fn eval(&self, formula: &Formula) -> Outcome {
        match *formula {
            Formula::Number(n) => Ok(n),
            Formula::Cell(at) => self.value(at),
            Formula::Range(fold, from, to) => {
                let values: Outcome<Vec<_>> = from.through(to).map(|at| self.value(at)).collect();
                Ok(fold(&values?))
            }
            Formula::Binary(ref a, sign, ref b) => {
                let apply = match sign {
                    '+' => |a: f64, b: f64| a + b,
                    '-' => |a, b| a - b,
                    '*' => |a, b| a * b,
                    _ => |a, b| a / b,
                };
                Some(apply(self.eval(a)?, self.eval(b)?))
                    .filter(|v| v.is_finite())
                    .ok_or(Problem::DivideByZero)
            }
        }
    }
    pub fn dump(&self) -> BTreeMap<String, String> {
        self.cells
            .keys()
            .map(|at| {
                (
                    at.to_string(),
                    self.value(*at)
                        .map_or_else(|p| format!("{p:?}"), |v| v.to_string()),
                )
            })
            .collect()
    }
}
