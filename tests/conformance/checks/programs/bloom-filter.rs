use std::collections::hash_map::DefaultHasher;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

pub struct Bloom<T: ?Sized> {
    bits: Vec<u64>,
    rounds: u32,
    marker: PhantomData<fn(&T)>,
}

impl<T: Hash + ?Sized> Bloom<T> {
    pub fn new(expected: usize, error_rate: f64) -> Self {
        let ln2 = std::f64::consts::LN_2;
        let bits = -(expected as f64) * error_rate.ln() / (ln2 * ln2);
        Bloom {
            bits: vec![0; bits as usize / 64 + 1],
            rounds: (-error_rate.log2()).ceil() as u32,
            marker: PhantomData,
        }
    }
    fn places(&self, item: &T) -> impl Iterator<Item = (usize, u64)> {
        let mut hasher = DefaultHasher::new();
        item.hash(&mut hasher);
        let words = self.bits.len();
        (0..self.rounds).map(move |round| {
            round.hash(&mut hasher);
            let h = hasher.finish();
            ((h >> 6) as usize % words, 1 << (h & 63))
        })
    }
    pub fn insert(&mut self, item: &T) {
        for (word, mask) in self.places(item) {
            self.bits[word] |= mask;
        }
    }
    pub fn may_hold(&self, item: &T) -> bool {
        self.places(item)
            .all(|(word, mask)| self.bits[word] & mask != 0)
    }
}

fn seen_before<T: Hash>(filter: &mut Bloom<T>, item: &T) -> bool {
    let seen = filter.may_hold(item);
    filter.insert(item);
    seen
}

pub fn likely_repeats(text: &str) -> usize {
    let mut filter = Bloom::<str>::new(1000, 0.01);
    text.split(' ')
        .filter(|word| seen_before(&mut filter, word))
        .count()
}
