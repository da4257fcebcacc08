use std::collections::hash_map::{self, HashMap};
use std::hash::Hash;
use std::slice;

#[derive(Debug, Clone)]
pub struct MultiMap<K, V> {
    inner: HashMap<K, Vec<V>>,
}

pub struct Pairs<'a, K, V> {
    keys: hash_map::Iter<'a, K, Vec<V>>,
    current: Option<(&'a K, slice::Iter<'a, V>)>,
}

impl<'a, K, V> Iterator for Pairs<'a, K, V> {
    type Item = (&'a K, &'a V);
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(pair) = self
                .current
                .as_mut()
                .and_then(|(k, values)| Some((*k, values.next()?)))
            {
                break Some(pair);
            }
            let (key, values) = self.keys.next()?;
            self.current = Some((key, values.iter()));
        }
    }
}

impl<'a, K, V> IntoIterator for &'a MultiMap<K, V> {
    type Item = <Pairs<'a, K, V> as Iterator>::Item;
    type IntoIter = Pairs<'a, K, V>;
    fn into_iter(self) -> Pairs<'a, K, V> {
        Pairs {
            keys: self.inner.iter(),
            current: None,
        }
    }
}

impl<K: Hash + Eq, V> MultiMap<K, V> {
    pub fn grouped(values: impl IntoIterator<Item = V>, key: impl Fn(&V) -> K) -> Self {
        let mut inner = HashMap::<K, Vec<V>>::new();
        for value in values {
            inner.entry(key(&value)).or_default().push(value);
        }
        Self { inner }
    }
    pub fn get(&self, key: &K) -> &[V] {
        self.inner.get(key).map_or(&[], Vec::as_slice)
    }
    pub fn inverted(&self) -> MultiMap<&V, (&K, &V)>
    where
        V: Hash + Eq,
    {
        MultiMap::grouped(self, |&(_, v)| v)
    }
}

pub fn anagrams<'w>(words: &[&'w str], of: &str) -> Vec<&'w str> {
    fn letters<S: AsRef<str>>(word: &S) -> Vec<u8> {
        let mut bytes = word.as_ref().as_bytes().to_owned();
        bytes.sort();
        bytes
    }
    MultiMap::grouped(words.iter().copied(), letters)
        .get(&letters(&of))
        .to_vec()
}
