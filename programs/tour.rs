//! Projections, higher-ranked bounds, auto traits, cycles

//# Associated types

// A projection is worked out from the impl. `==` equates two types.

//?- Vec<u8>: IntoIterator<Item = _> => yes
//?- <&'static [char] as IntoIterator>::Item == _ => yes
//?- Vec<u8>: IntoIterator<Item = u16> => no

// In generic code a where-clause is all that is known.

pub fn sum<I: Iterator>(_items: I) where I::Item: Copy {}

//?- in sum: I::Item: Clone => yes
//?- in sum: I::Item: Default => no

//# Higher-ranked bounds

// `for<'a>` asks for every lifetime at once. An impl for one lifetime is not enough.

pub trait Parse<'a> {}

pub struct Borrowed;
impl<'a> Parse<'a> for Borrowed {}

pub struct Interned;
impl Parse<'static> for Interned {}

//?- Borrowed: for<'a> Parse<'a> => yes
//?- Interned: for<'a> Parse<'a> => no
//?- fn(&str) -> &str: for<'a> Fn(&'a str) -> &'a str => yes

//# Auto traits

// `Send` holds when it holds for every field, however deep.

use std::rc::Rc;

pub struct Cache { pub hits: u64, pub last: Option<Rc<str>> }
pub struct Server { pub name: String, pub cache: Cache }

//?- Server: Send => no

// A type that contains itself needs itself to be `Send`. For an auto trait, that counts as a proof.

pub struct List { pub next: Option<Box<List>> }

//?- List: Send => yes

//# Cycles

// For an ordinary trait it does not.

pub trait Hen {}
pub trait Egg {}

impl<T: Egg> Hen for T {}
impl<T: Hen> Egg for T {}

//?- u8: Hen => overflow

// A set of answers may be endless. They come smallest first.

pub struct Zero;
pub struct Next<N>(pub N);

pub trait Sum<A, B> {}
impl<N> Sum<Zero, N> for N {}
impl<A, B, S: Sum<A, B>> Sum<Next<A>, B> for Next<S> {}

pub trait Nat {}
impl Nat for Zero {}
impl<N: Nat> Nat for Next<N> {}

//?- Next<_>: Nat => ambiguous
//?- Next<Next<Zero>>: Sum<?A, ?B> => ambiguous
