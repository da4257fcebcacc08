use std::collections::BTreeMap;

#[derive(Debug, Clone, PartialEq)]
pub struct Odds<T: Ord>(BTreeMap<T, f64>);

impl<T: Ord + Clone> Odds<T> {
    pub fn uniform(values: impl ExactSizeIterator<Item = T>) -> Self {
        let p = 1.0 / values.len() as f64;
        Odds(values.map(|v| (v, p)).collect())
    }
    pub fn bind<U: Ord>(&self, f: impl Fn(&T) -> Odds<U>) -> Odds<U> {
        let mut out = BTreeMap::new();
        for (value, p) in &self.0 {
            for (next, q) in f(value).0 {
                *out.entry(next).or_insert(0.0) += p * q;
            }
        }
        Odds(out)
    }
    pub fn map<U: Ord>(&self, f: impl Fn(&T) -> U) -> Odds<U> {
        self.bind(|v| Odds([(f(v), 1.0)].into()))
    }
    pub fn mean(&self) -> f64
    where
        T: Into<f64>,
    {
        let mut total = 0.0;
        for (value, p) in self.0.clone() {
            let weighted = p * value.into() * 1u8.into();
            total += weighted;
        }
        total
    }
}

pub fn die(sides: u8) -> Odds<u16> {
    Odds::uniform(1..=u16::from(sides))
}

pub fn roll(count: usize, sides: u8) -> Odds<u16> {
    std::iter::repeat(die(sides))
        .take(count)
        .reduce(|sum, next| sum.bind(|a| next.map(|b| a + b)))
        .unwrap_or_else(|| die(1))
}

pub fn at_least(odds: &Odds<u16>, target: u16) -> f64 {
    odds.0.range(target..).map(|(_, p)| p).sum()
}

pub fn advantage() -> f64 {
    die(20).bind(|&a| die(20).map(|&b| a.max(b))).mean()
}
