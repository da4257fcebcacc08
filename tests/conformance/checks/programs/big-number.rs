use std::cmp::Ordering;
use std::fmt;
use std::iter::{repeat, Product};
use std::ops::{Add, MulAssign};

const BASE: u64 = 1_000_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Natural {
    limbs: Vec<u32>,
}

impl From<u32> for Natural {
    fn from(n: u32) -> Self {
        Natural { limbs: vec![n] }
    }
}

impl Add<&Natural> for &Natural {
    type Output = Natural;
    fn add(self, other: &Natural) -> Natural {
        let length = usize::max(self.limbs.len(), other.limbs.len());
        let padded = |n: &Natural| n.limbs.clone().into_iter().map(u64::from).chain(repeat(0));
        let mut carry = 0;
        let mut limbs: Vec<u32> = padded(self)
            .zip(padded(other))
            .take(length)
            .map(|(a, b)| {
                let sum = a + b + carry;
                carry = sum / BASE;
                (sum % BASE) as u32
            })
            .collect();
        if carry > 0 {
            limbs.push(carry as u32);
        }
        Natural { limbs }
    }
}

impl MulAssign<u32> for Natural {
    fn mul_assign(&mut self, by: u32) {
        let mut carry = 0u64;
        for limb in self.limbs.iter_mut() {
            carry += *limb as u64 * by as u64;
            (*limb, carry) = ((carry % BASE) as u32, carry / BASE);
        }
        self.limbs.extend((carry != 0).then(|| carry as u32));
    }
}

impl Product<u32> for Natural {
    fn product<I: Iterator<Item = u32>>(iter: I) -> Self {
        let mut all = Self::from(1);
        iter.for_each(|n| all *= n);
        all
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(
            self.limbs
                .len()
                .cmp(&other.limbs.len())
                .then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev())),
        )
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((top, rest)) = self.limbs.split_last() else {
            return f.write_str("0");
        };
        write!(f, "{top}")?;
        rest.iter()
            .rev()
            .try_for_each(|limb| write!(f, "{limb:09}"))
    }
}

pub fn twice_factorial(n: u32) -> String {
    let f: Natural = (1..=n).product();
    (&f + &f).to_string()
}
