use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub struct Sieve {
    least_factor: Box<[u32]>,
}

impl Sieve {
    pub fn up_to(limit: usize) -> Sieve {
        let mut least_factor = vec![0; limit + 1].into_boxed_slice();
        for n in 2..=limit {
            if least_factor[n] == 0 {
                for slot in least_factor[n..].iter_mut().step_by(n).filter(|s| **s == 0) {
                    *slot = n as u32;
                }
            }
        }
        Sieve { least_factor }
    }
    pub fn primes(&self) -> impl Iterator<Item = u32> + Clone + '_ {
        (0..)
            .zip(&*self.least_factor)
            .skip(2)
            .filter_map(|(n, &f)| (n == f).then_some(n))
    }
    pub fn factors(&self, mut n: u32) -> BTreeMap<u32, u32> {
        let mut out = BTreeMap::new();
        while let p @ 2.. = self.least_factor[n as usize] {
            *out.entry(p).or_insert(0) += 1;
            n /= p;
        }
        out
    }
    pub fn totient(&self, n: u32) -> u32 {
        self.factors(n)
            .into_iter()
            .map(|(p, e)| p.pow(e - 1) * (p - 1))
            .product()
    }
    pub fn first_gap(&self, size: u32) -> Option<u32> {
        match self.primes().try_fold(2, |last, p| {
            if p - last >= size {
                ControlFlow::Break(last)
            } else {
                ControlFlow::Continue(p)
            }
        }) {
            ControlFlow::Break(p) => Some(p),
            ControlFlow::Continue(_) => None,
        }
    }
    pub fn twins(&self) -> usize {
        let primes = self.primes();
        primes
            .clone()
            .zip(primes.skip(1))
            .filter(|(a, b)| b - a == 2)
            .count()
    }
}

pub fn power_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    let times = |a, b| (a as u128 * b as u128 % modulus as u128) as u64;
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1u64, |acc, bit| {
            let squared = times(acc, acc);
            if exponent >> bit & 1 == 1 {
                times(squared, base)
            } else {
                squared
            }
        })
}
