pub struct Plain;
pub struct Wrap<T>(T);
pub trait Output { type Value; }
pub trait Mark {}

impl<T> Plain {} //~ E0207
impl<T: Default> Mark for Plain {} //~ E0207
impl<const N: usize> Mark for u8 {} //~ E0207
impl<'a> Mark for u16 {}
impl<'a> Output for u16 { type Value = &'a str; } //~ E0207
impl<T> Output for u32 { type Value = T; } //~ E0207
impl<A, F: Fn(A)> Mark for Wrap<F> {} //~ E0207
impl<R, F: Fn() -> R> Mark for Option<F> {}
impl<T: Iterator> Mark for (T::Item,) {} //~ E0207
impl<A, B, I: Iterator<Item = A>> Mark for Vec<I> where A: Iterator<Item = B> {}
impl<A, B> Mark for i8 where A: Iterator<Item = B>, B: Iterator<Item = A> {} //~ E0207
