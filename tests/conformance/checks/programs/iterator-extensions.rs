use std::collections::HashSet;
use std::hash::Hash;
use std::iter::Peekable;

pub struct Runs<I: Iterator>(Peekable<I>);

impl<I> Iterator for Runs<I>
where
    I: Iterator,
    I::Item: PartialEq,
{
    type Item = (I::Item, usize);
    fn next(&mut self) -> Option<Self::Item> {
        let first = self.0.next()?;
        let mut n = 1;
        while self.0.next_if_eq(&first).is_some() {
            n += 1;
        }
        Some((first, n))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = self.0.size_hint();
        (low.min(1), high)
    }
}

pub struct UniqueBy<I, K, F> {
    inner: I,
    seen: HashSet<K>,
    key: F,
}

impl<I: Iterator, K: Hash + Eq, F: FnMut(&I::Item) -> K> Iterator for UniqueBy<I, K, F> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        let Self { inner, seen, key } = self;
        inner.find(|item| seen.insert(key(item)))
    }
}

pub trait Extras: Iterator + Sized {
    fn runs(self) -> Runs<Self> {
        Runs(self.peekable())
    }
    fn unique_by<K, F: FnMut(&Self::Item) -> K>(self, key: F) -> UniqueBy<Self, K, F> {
        UniqueBy {
            inner: self,
            seen: HashSet::new(),
            key,
        }
    }
    fn joined(self, separator: &str) -> String
    where
        Self::Item: ToString,
    {
        self.map(|x| x.to_string())
            .reduce(|a, b| a + separator + &b)
            .unwrap_or_default()
    }
}

impl<I: Iterator> Extras for I {}

pub fn compress(text: &str) -> String {
    text.chars()
        .runs()
        .map(|(c, n)| if n > 1 { format!("{n}{c}") } else { c.into() })
        .joined("")
}

pub fn initials(names: &[String]) -> String {
    names
        .iter()
        .unique_by(|name| name.chars().next())
        .map(|name| &name[..1])
        .joined(", ")
}
