use std::collections::HashMap;
use std::hash::Hash;

pub trait Monoid {
    fn empty() -> Self;
    fn combine(self, other: Self) -> Self;
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sum<T>(pub T);

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Max<T>(pub Option<T>);

impl<T: Default + std::ops::Add<Output = T>> Monoid for Sum<T> {
    fn empty() -> Self {
        Sum(T::default())
    }
    fn combine(self, Sum(b): Self) -> Self {
        Sum(self.0 + b)
    }
}

impl<T: Ord> Monoid for Max<T> {
    fn empty() -> Self {
        Max(None)
    }
    fn combine(self, other: Self) -> Self {
        Max(self.0.max(other.0))
    }
}

impl<A: Monoid, B: Monoid> Monoid for (A, B) {
    fn empty() -> Self {
        (A::empty(), B::empty())
    }
    fn combine(self, (a, b): Self) -> Self {
        (self.0.combine(a), self.1.combine(b))
    }
}

impl<K: Eq + Hash, V: Monoid> Monoid for HashMap<K, V> {
    fn empty() -> Self {
        Self::new()
    }
    fn combine(mut self, other: Self) -> Self {
        for (k, v) in other {
            let old = self.remove(&k).unwrap_or_else(Monoid::empty);
            self.insert(k, old.combine(v));
        }
        self
    }
}

pub fn fold_map<I: IntoIterator, M: Monoid>(items: I, f: impl FnMut(I::Item) -> M) -> M {
    items.into_iter().map(f).fold(M::empty(), M::combine)
}

pub fn by_initial(text: &str) -> (usize, Option<usize>) {
    let (Sum(words), table) = fold_map(text.split(' '), |w| {
        (
            Sum(1),
            HashMap::from([(w.chars().next(), Max(Some(w.len())))]),
        )
    });
    (words, table.get(&Some('a')).and_then(|m| m.0))
}
