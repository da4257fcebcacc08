use std::ops::{Add, Div, Mul, MulAssign};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Mod<const P: u32>(u32);

pub type Big = Mod<1_000_000_007>;

impl<const P: u32> From<u64> for Mod<P> {
    fn from(n: u64) -> Self {
        Mod((n % P as u64) as u32)
    }
}

impl<const P: u32, T: Into<Mod<P>>> Add<T> for Mod<P> {
    type Output = Self;
    fn add(self, rhs: T) -> Self {
        Self::from(u64::from(self.0) + u64::from(rhs.into().0))
    }
}

impl<const P: u32, T: Into<Mod<P>>> Mul<T> for Mod<P> {
    type Output = Self;
    fn mul(self, rhs: T) -> Self {
        (self.0 as u64 * rhs.into().0 as u64).into()
    }
}

impl<const P: u32> MulAssign for Mod<P> {
    fn mul_assign(&mut self, rhs: Self) {
        *self = *self * rhs
    }
}

impl<const P: u32> Div for Mod<P> {
    type Output = Self;
    fn div(self, rhs: Self) -> Self {
        self * rhs.pow(P - 2)
    }
}

impl<const P: u32> Mod<P> {
    pub const ONE: Self = Self(1 % P);
    pub fn pow(mut self, mut e: u32) -> Self {
        let mut acc = Self::ONE;
        while e > 0 {
            if e & 1 == 1 {
                acc *= self;
            }
            self *= self;
            e >>= 1;
        }
        acc
    }
}

pub fn choose(n: u64, k: u64) -> Big {
    let falling = |from: u64| (0..k).fold(Big::ONE, |acc, i| acc * (from - i));
    falling(n) / falling(k)
}

pub fn check_digit(digits: &[u8]) -> u32 {
    digits
        .iter()
        .zip(1u64..)
        .fold(Mod::<11>::default(), |sum, (&d, w)| sum + d as u64 * w)
        .0
}
