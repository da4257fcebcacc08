use std::cmp::Ordering;
use std::ops::{Add, Mul};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fraction {
    top: i64,
    bottom: i64,
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 {
        a.abs()
    } else {
        gcd(b, a % b)
    }
}

impl Fraction {
    pub fn new(top: i64, bottom: i64) -> Self {
        let by = gcd(top, bottom) * bottom.signum();
        Fraction {
            top: top / by,
            bottom: bottom / by,
        }
    }
}

impl From<i64> for Fraction {
    fn from(top: i64) -> Self {
        Self { top, bottom: 1 }
    }
}

impl Add for Fraction {
    type Output = Self;
    fn add(self, o: Self) -> Self {
        Self::new(
            self.top * o.bottom + o.top * self.bottom,
            self.bottom * o.bottom,
        )
    }
}

impl Mul for Fraction {
    type Output = Self;
    fn mul(self, o: Self) -> Self {
        Self::new(self.top * o.top, self.bottom * o.bottom)
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, o: &Self) -> Option<Ordering> {
        (self.top * o.bottom).partial_cmp(&(o.top * self.bottom))
    }
}

pub fn harmonic(n: i64) -> Fraction {
    (1..=n).map(|k| Fraction::new(1, k)).sum()
}

pub fn terms_to_reach(goal: i64) -> i64 {
    (1..).find(|&n| harmonic(n) >= goal.into()).unwrap()
}
