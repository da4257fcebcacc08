use std::cmp::Ordering::*;
use std::rc::Rc;

#[derive(Debug)]
pub struct Map<K, V>(Option<Rc<(Map<K, V>, K, V, Map<K, V>)>>);

impl<K, V> Clone for Map<K, V> {
    fn clone(&self) -> Self {
        Map(self.0.clone())
    }
}

impl<K: Ord + Clone, V: Clone> Map<K, V> {
    pub const EMPTY: Self = Map(None);
    fn node(left: Self, key: &K, value: &V, right: Self) -> Self {
        Map(Some(Rc::new((left, key.clone(), value.clone(), right))))
    }
    pub fn with(&self, key: K, value: V) -> Self {
        let Some((left, k, v, right)) = self.0.as_deref() else {
            return Self::node(Self::EMPTY, &key, &value, Self::EMPTY);
        };
        match key.cmp(k) {
            Less => Self::node(left.with(key, value), k, v, right.clone()),
            Greater => Self::node(left.clone(), k, v, right.with(key, value)),
            Equal => Self::node(left.clone(), k, &value, right.clone()),
        }
    }
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: std::borrow::Borrow<Q>,
    {
        let mut at = self;
        loop {
            let node = at.0.as_ref()?;
            at = match key.cmp(node.1.borrow()) {
                Less => &node.0,
                Greater => &node.3,
                Equal => return Some(&node.2),
            };
        }
    }
    pub fn fold<A>(&self, start: A, f: &impl Fn(A, &K, &V) -> A) -> A {
        match &self.0 {
            None => start,
            Some(node) => {
                let (left, k, v, right) = &**node;
                right.fold(f(left.fold(start, f), k, v), f)
            }
        }
    }
}

pub fn versions(words: &[&str]) -> Vec<usize> {
    words
        .iter()
        .scan(Map::EMPTY, |map: &mut Map<String, usize>, &word| {
            let seen = map.get(word).map_or(1, |n| n + 1);
            *map = map.with(word.to_string(), seen);
            Some(map.clone())
        })
        .map(|map| map.fold(0, &|sum, _, n| sum + n))
        .collect()
}
