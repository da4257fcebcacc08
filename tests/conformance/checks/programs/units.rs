use std::marker::PhantomData;
use std::ops::{Add, Div, Mul};

pub trait Unit {
    const SYMBOL: &'static str;
}

macro_rules! units {
    ($($name:ident => $symbol:literal),* $(,)?) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
        pub struct $name;
        impl Unit for $name { const SYMBOL: &'static str = $symbol; }
    )*};
}
units!(Metre => "m", Second => "s", Speed => "m/s",);

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Quantity<U>(f64, PhantomData<U>);

impl<U: Unit> From<f64> for Quantity<U> {
    fn from(value: f64) -> Self {
        Self(value, PhantomData)
    }
}

impl<U: Unit> Add for Quantity<U> {
    type Output = Self;
    fn add(self, rhs: Self) -> Self {
        (self.0 + rhs.0).into()
    }
}

impl<U: Unit> Mul<Quantity<U>> for f64 {
    type Output = Quantity<U>;
    fn mul(self, rhs: Quantity<U>) -> Quantity<U> {
        Quantity::from(self * rhs.0)
    }
}

impl Div<Quantity<Second>> for Quantity<Metre> {
    type Output = Quantity<Speed>;
    fn div(self, rhs: Quantity<Second>) -> Self::Output {
        (self.0 / rhs.0).into()
    }
}

impl<U: Unit> std::iter::Sum for Quantity<U> {
    fn sum<I: Iterator<Item = Self>>(iter: I) -> Self {
        iter.fold(0.0.into(), Add::add)
    }
}

impl<U: Unit> std::fmt::Display for Quantity<U> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.*} {}", 2, self.0, U::SYMBOL)
    }
}

pub fn pace(legs: &[(Quantity<Metre>, Quantity<Second>)]) -> String {
    let (distances, times): (Vec<_>, Vec<_>) = legs.iter().copied().unzip();
    let distance: Quantity<Metre> = distances.into_iter().sum();
    let time: Quantity<Second> = times.into_iter().sum();
    (0.5 * (distance / time)).to_string()
}
