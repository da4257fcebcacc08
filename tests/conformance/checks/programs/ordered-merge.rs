use std::cmp::Ordering;
use std::iter::{Fuse, Peekable};

#[derive(Debug, PartialEq)]
pub enum Joined<L, R> {
    Left(L),
    Right(R),
    Both(L, R),
}

pub struct MergeJoin<A: Iterator, B: Iterator, F> {
    left: Peekable<Fuse<A>>,
    right: Peekable<Fuse<B>>,
    compare: F,
}

pub fn merge_join<A, B, F>(left: A, right: B, compare: F) -> MergeJoin<A::IntoIter, B::IntoIter, F>
where
    A: IntoIterator,
    B: IntoIterator,
    F: FnMut(&A::Item, &B::Item) -> Ordering,
{
    MergeJoin {
        left: left.into_iter().fuse().peekable(),
        right: right.into_iter().fuse().peekable(),
        compare,
    }
}

impl<A: Iterator, B: Iterator, F: FnMut(&A::Item, &B::Item) -> Ordering> Iterator
    for MergeJoin<A, B, F>
{
    type Item = Joined<A::Item, B::Item>;
    fn next(&mut self) -> Option<Self::Item> {
        let order = match (self.left.peek(), self.right.peek()) {
            (Some(l), Some(r)) => (self.compare)(l, r),
            (Some(_), None) => Ordering::Less,
            (None, _) => Ordering::Greater,
        };
        match order {
            Ordering::Less => self.left.next().map(Joined::Left),
            Ordering::Greater => self.right.next().map(Joined::Right),
            Ordering::Equal => Some(Joined::Both(self.left.next()?, self.right.next()?)),
        }
    }
}

pub fn reconcile(bank: &[(u32, i64)], books: Vec<(u32, String, i64)>) -> (i64, Vec<String>) {
    let mut difference = 0;
    let unmatched = merge_join(bank, books, |a, b| a.0.cmp(&b.0))
        .filter_map(|entry| match entry {
            Joined::Both(&(_, seen), (.., booked)) => {
                difference += seen - booked;
                None
            }
            Joined::Left((id, _)) => Some(id.to_string()),
            Joined::Right((_, memo, _)) => Some(memo),
        })
        .collect();
    (difference, unmatched)
}
