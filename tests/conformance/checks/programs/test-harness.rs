use std::fmt::Debug;
use std::panic::{catch_unwind, AssertUnwindSafe};

pub struct Rng(u64);

impl Rng {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        self.0.rotate_right(29)
    }
}

pub trait Arbitrary: Sized + Debug + Clone {
    fn arbitrary(rng: &mut Rng) -> Self;
    fn shrink(&self) -> Vec<Self> {
        Vec::new()
    }
}

impl Arbitrary for u8 {
    fn arbitrary(rng: &mut Rng) -> u8 {
        rng.next() as u8
    }
    fn shrink(&self) -> Vec<u8> {
        (0..*self).take(3).collect()
    }
}

impl<T: Arbitrary> Arbitrary for Vec<T> {
    fn arbitrary(rng: &mut Rng) -> Self {
        let n = rng.next() % 8;
        (0..n).map(|_| T::arbitrary(rng)).collect()
    }
}

impl<A: Arbitrary, B: Arbitrary> Arbitrary for (A, B) {
    fn arbitrary(rng: &mut Rng) -> Self {
        (A::arbitrary(rng), Arbitrary::arbitrary(rng))
    }
}

pub fn for_all<T: Arbitrary>(property: impl Fn(T) -> bool) -> Result<(), String> {
    let fails =
        |input: &T| !catch_unwind(AssertUnwindSafe(|| property(input.clone()))).unwrap_or(false);
    let mut rng = Rng(7);
    let Some(mut worst) = std::iter::repeat_with(|| T::arbitrary(&mut rng))
        .take(100)
        .find(fails)
    else {
        return Ok(());
    };
    while let Some(smaller) = worst.shrink().into_iter().find(fails) {
        worst = smaller;
    }
    Err(format!("fails for {worst:?}"))
}

pub fn suite() -> Result<(), String> {
    for_all(|(a, b): (u8, u8)| a.max(b) >= a)?;
    for_all(|(mut items, extra): (Vec<u8>, u16)| {
        items.push(extra as u8);
        items.len() > 0
    })
}
