use std::marker::PhantomData;
use std::ops::Add;

#[derive(Default, Clone, Copy)]
pub struct Zero;

#[derive(Default, Clone, Copy)]
pub struct Next<N>(N);

pub trait Nat: Default {
    const VALUE: usize;
}
impl Nat for Zero {
    const VALUE: usize = 0;
}
impl<N: Nat> Nat for Next<N> {
    const VALUE: usize = N::VALUE + 1;
}

impl<M> Add<M> for Zero {
    type Output = M;
    fn add(self, m: M) -> M {
        m
    }
}
impl<N: Add<M>, M> Add<M> for Next<N> {
    type Output = Next<N::Output>;
    fn add(self, m: M) -> Self::Output {
        Next(self.0 + m)
    }
}

pub type Sum<A, B> = <A as Add<B>>::Output;

pub struct Counted<T, N> {
    items: Vec<T>,
    count: PhantomData<N>,
}

impl<T> Counted<T, Zero> {
    pub fn new() -> Self {
        Counted {
            items: vec![],
            count: PhantomData,
        }
    }
}

impl<T, N: Nat> Counted<T, N> {
    fn relabel<M>(self) -> Counted<T, M> {
        Counted {
            items: self.items,
            count: PhantomData,
        }
    }
    pub fn push(mut self, item: T) -> Counted<T, Next<N>> {
        self.items.push(item);
        self.relabel()
    }
    pub fn append<M>(mut self, other: Counted<T, M>) -> Counted<T, Sum<N, M>>
    where
        N: Add<M>,
    {
        self.items.extend(other.items);
        self.relabel()
    }
    pub fn zip<U>(self, other: Counted<U, N>) -> Counted<(T, U), N> {
        debug_assert!(self.items.len() == N::VALUE);
        Counted {
            items: self.items.into_iter().zip(other.items).collect(),
            count: self.count,
        }
    }
}

impl<T, N> Counted<T, Next<N>> {
    pub fn first(&self) -> &T {
        &self.items[0]
    }
}

pub fn demo() -> char {
    let numbers = Counted::new().push(1).append(Counted::new().push(2));
    let letters = Counted::new().push('a').push('b');
    numbers.zip(letters).first().1.to_ascii_uppercase()
}
