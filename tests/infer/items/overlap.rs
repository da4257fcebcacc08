use std::fmt::{Debug, Display};
pub struct Local;
pub struct Wrap<T>(T);

pub trait Twice {}
impl Twice for u8 {}
impl Twice for u8 {} //~ E0119
impl Twice for u8 {} //~ E0119

pub trait TwoBlankets {}
impl<T: Display> TwoBlankets for T {}
impl<T: Debug> TwoBlankets for T {} //~ E0119

pub trait Upstream {}
impl<T: Display> Upstream for T {}
impl Upstream for Vec<u8> {} //~ E0119
impl Upstream for Local {}

pub trait Marker {}
pub trait Downstream {}
impl<T: Marker> Downstream for T {}
impl<T> Downstream for Vec<T> {}
impl<T> Downstream for Box<T> {} //~ E0119
impl<'a, T> Downstream for &'a T {} //~ E0119

pub trait Crossed {}
impl<T> Crossed for (T, u8) {}
impl<T> Crossed for (u8, T) {} //~ E0119
impl<T> Crossed for (T, T, T) {}
impl<T> Crossed for (T, Vec<T>, T) {}

pub trait ByItem {}
impl<I: Iterator<Item = u8>> ByItem for Wrap<I> {}
impl<I: Iterator<Item = char>> ByItem for Wrap<I> {} //~ E0119

pub trait ByLifetime {}
impl ByLifetime for &'static str {}
impl<'a> ByLifetime for &'a str {} //~ E0119

pub trait ByLength {}
impl ByLength for [u8; 1] {}
impl ByLength for [u8; 2] {}
impl<const N: usize> ByLength for [u8; N] {} //~ E0119

pub trait ByArity {}
impl<F: Fn()> ByArity for F {}
impl<F: Fn(u8)> ByArity for F {} //~ E0119

type Byte = u8;
pub trait ByAlias {}
impl ByAlias for Byte {}
impl ByAlias for <Vec<u8> as IntoIterator>::Item {} //~ E0119

pub struct Problem;
impl<T> From<T> for Problem { //~ E0119
    fn from(_: T) -> Self { loop {} }
}
impl<T> From<Wrap<T>> for Wrap<T> { //~ E0119
    fn from(_: Self) -> Self { loop {} }
}
impl<T> Into<Vec<T>> for Wrap<T> {
    fn into(self) -> Vec<T> { loop {} }
}
impl<T> TryFrom<T> for Local { //~ E0119
    type Error = ();
    fn try_from(_: T) -> Result<Self, ()> { loop {} }
}

#[derive(Clone)] //~ E0119
pub struct Derived;
impl Clone for Derived {
    fn clone(&self) -> Self { loop {} }
}

macro_rules! mark {
    ($($t:ty),*) => { $(impl Marked for $t {})* };
}
pub trait Marked {}
mark!(u8, i8); //~ E0119
mark!(u16, u16); //~ E0119
impl Marked for i8 {}

pub trait Nested {}
impl Nested for u8 {}
const _: () = {
    impl Nested for u8 {} //~ E0119
};
