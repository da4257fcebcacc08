use std::borrow::Borrow;
use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

pub struct Lru<K, V> {
    capacity: usize,
    order: VecDeque<K>,
    values: HashMap<K, V>,
    hits: u64,
    misses: u64,
}

impl<K: Eq + Hash + Clone, V> Lru<K, V> {
    pub fn with_capacity(capacity: usize) -> Self {
        assert!(capacity > 0, "capacity must be positive");
        Lru {
            capacity,
            order: VecDeque::with_capacity(capacity),
            values: HashMap::new(),
            hits: 0,
            misses: 0,
        }
    }
    pub fn get<Q>(&mut self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(at) = self.order.iter().position(|k| k.borrow() == key) else {
            self.misses += 1;
            return None;
        };
        self.hits += 1;
        let owned = self.order.remove(at)?;
        self.order.push_back(owned);
        self.values.get(key)
    }
    pub fn put(&mut self, key: K, value: V) -> Option<(K, V)> {
        self.order.retain(|k| *k != key);
        self.order.push_back(key.clone());
        self.values.insert(key, value);
        (self.order.len() > self.capacity)
            .then(|| self.order.pop_front())
            .flatten()
            .and_then(|old| self.values.remove_entry(&old))
    }
    pub fn ratio(&self) -> f64 {
        self.hits as f64 / (self.hits + self.misses).max(1) as f64
    }
}

impl<K: Eq + Hash + Clone, V> Extend<(K, V)> for Lru<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        pairs.into_iter().for_each(|(k, v)| {
            self.put(k, v);
        })
    }
}

pub fn demo() -> usize {
    let mut cache = Lru::with_capacity(2);
    cache.extend(["a", "bb", "ccc"].map(|s| (s.to_owned(), s.len())));
    cache.get("bb").copied().unwrap_or_default()
}
