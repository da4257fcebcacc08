use std::collections::BTreeMap;
use std::ops::{Bound, Range, RangeBounds};

#[derive(Debug, Clone)]
pub struct Intervals<K, V> {
    by_start: BTreeMap<K, (K, V)>,
}

impl<K: Ord + Copy, V: Clone> Intervals<K, V> {
    pub fn get(&self, at: K) -> Option<&V> {
        let (_, (end, value)) = self.by_start.range(..=at).next_back()?;
        (at < *end).then_some(value)
    }
    fn split(&mut self, at: K) {
        let tail = self
            .by_start
            .range_mut((Bound::Unbounded, Bound::Excluded(at)))
            .last()
            .filter(|(_, (end, _))| *end > at)
            .map(|(_, (end, value))| (std::mem::replace(end, at), value.clone()));
        if let Some(tail) = tail {
            self.by_start.insert(at, tail);
        }
    }
    pub fn insert(&mut self, Range { start, end }: Range<K>, value: V) {
        self.split(start);
        self.split(end);
        let mut after = self.by_start.split_off(&start).split_off(&end);
        self.by_start.insert(start, (end, value));
        self.by_start.append(&mut after);
    }
    pub fn starting_in<R: RangeBounds<K>>(&self, range: R) -> impl Iterator<Item = (Range<K>, &V)> {
        self.by_start
            .range(range)
            .map(|(&s, &(e, ref v))| (s..e, v))
    }
}

impl<K: Ord + Copy, V: Clone, const N: usize> From<[(Range<K>, V); N]> for Intervals<K, V> {
    fn from(items: [(Range<K>, V); N]) -> Self {
        let mut map = Self {
            by_start: BTreeMap::new(),
        };
        for (range, value) in items {
            map.insert(range, value);
        }
        map
    }
}

pub fn shifts() -> usize {
    let rota = Intervals::from([(0..8u8, "ann"), (6..14, "bo")]);
    assert_eq!(rota.get(7), Some(&"bo"), "the later shift wins");
    rota.starting_in(..)
        .map(|(hours, name)| hours.len() * name.len())
        .sum()
}
