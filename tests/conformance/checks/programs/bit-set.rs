use std::fmt;
use std::ops::{BitAnd, BitOrAssign, Not};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    pub const EMPTY: Self = Bits([0; WORDS]);
    pub const CAPACITY: usize = WORDS * u64::BITS as usize;
    pub fn insert(&mut self, bit: usize) -> bool {
        let (word, mask) = (bit >> 6, 1 << (bit & 63));
        let fresh = self.0[word] & mask == 0;
        self.0[word] |= mask;
        fresh
    }
    pub fn count(&self) -> u32 {
        self.0.iter().map(|w| w.count_ones()).sum()
    }
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(i, &word)| {
            std::iter::successors(Some(word), |w| Some(w & w.wrapping_sub(1)))
                .take_while(|w| *w != 0)
                .map(move |w| i * 64 + w.trailing_zeros() as usize)
        })
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Bits(std::array::from_fn(|i| self.0[i] & other.0[i]))
    }
}

impl<const W: usize> BitOrAssign for Bits<W> {
    fn bitor_assign(&mut self, other: Self) {
        for (a, b) in self.0.iter_mut().zip(other.0) {
            *a |= b;
        }
    }
}

impl<const W: usize> Not for Bits<W> {
    type Output = Self;
    fn not(self) -> Self::Output {
        Self(self.0.map(Not::not))
    }
}

impl<const W: usize> fmt::Debug for Bits<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ones()).finish()
    }
}

pub fn odd_only(mut all: Bits<2>) -> String {
    let mut even = Bits::EMPTY;
    for bit in (0..Bits::<2>::CAPACITY).step_by(2) {
        even.insert(bit);
    }
    all |= even;
    format!("{:?}", all & !even)
}
