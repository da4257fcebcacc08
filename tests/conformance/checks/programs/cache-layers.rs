use std::collections::HashMap;

pub trait Encode {
    fn size(&self) -> usize;
}

pub trait Cache<K> {
    type Value;
    fn fetch(&mut self, key: &K) -> Option<Self::Value>;
}

impl Encode for String {
    fn size(&self) -> usize {
        self.len()
    }
}

pub struct Compressed<T>(pub T);

impl<T: Encode> Encode for Compressed<T> {
    fn size(&self) -> usize {
        self.0.size() / 2
    }
}

pub struct Bounded<V> {
    values: HashMap<u64, V>,
    budget: usize,
}

impl<V: Encode> Bounded<V> {
    pub fn put(&mut self, key: u64, value: V) -> Result<(), V> {
        let used: usize = self.values.values().map(Encode::size).sum();
        if used + value.size() > self.budget {
            return Err(value);
        }
        self.values.insert(key, value);
        Ok(())
    }
}

impl<V: Clone> Cache<u64> for Bounded<V> {
    type Value = V;
    fn fetch(&mut self, key: &u64) -> Option<V> {
        self.values.get(key).cloned()
    }
}

impl<V: Clone> Cache<u32> for Bounded<V> {
    type Value = V;
    fn fetch(&mut self, key: &u32) -> Option<V> {
        self.fetch(&u64::from(*key))
    }
}

pub fn warm(cache: &mut Bounded<String>, keys: &str) -> usize {
    let mut hits = 0;
    for word in keys.split(',') {
        let Ok(key) = word.parse() else { continue };
        if cache.fetch(&key).is_some() {
            hits += 1;
        }
    }
    hits
}
