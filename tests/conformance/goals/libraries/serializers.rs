// Borrowing deserializers, visitors and parsers.
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Display;
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;
trait Deserialize<'de>: Sized {}
trait DeserializeOwned: for<'de> Deserialize<'de> {}
impl<T> DeserializeOwned for T where T: for<'de> Deserialize<'de> {}
impl<'de> Deserialize<'de> for u8 {}
impl<'de> Deserialize<'de> for String {}
impl<'de: 'a, 'a> Deserialize<'de> for &'a str {}
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Vec<T> {}
impl<'de, 'a, T: ?Sized + ToOwned> Deserialize<'de> for Cow<'a, T> where T::Owned: Deserialize<'de> {}
impl<'de, T: Deserialize<'de>, const N: usize> Deserialize<'de> for [T; N] {}
impl<'de, K: Deserialize<'de> + Eq + Hash, V: Deserialize<'de>, S: BuildHasher + Default> Deserialize<'de> for HashMap<K, V, S> {}
trait Seed<'de> { type Value; }
impl<'de, T: Deserialize<'de>> Seed<'de> for PhantomData<T> { type Value = T; }
trait Error: Display + Sized {}
trait Serializer { type Ok; type Error: Error; type Seq: SerializeSeq<Ok = Self::Ok, Error = Self::Error>; }
trait SerializeSeq { type Ok; type Error: Error; }
trait Serialize {}
impl Serialize for str {}
impl Serialize for u8 {}
impl<T: Serialize> Serialize for [T] {}
impl<T: ?Sized + Serialize> Serialize for &T {}
impl<T: ?Sized + Serialize> Serialize for Box<T> {}
trait Erased {}
impl<T: ?Sized + Serialize> Erased for T {}
impl Serialize for dyn Erased + '_ {}
trait Parser<I> { type Output; }
impl<I, O, F: FnMut(I) -> Option<(I, O)>> Parser<I> for F { type Output = O; }
struct Pair<A, B>(A, B);
impl<I, A: Parser<I>, B: Parser<I>> Parser<I> for Pair<A, B> { type Output = (A::Output, B::Output); }
fn borrowed<'de: 'short, 'short, T: Deserialize<'de>>() {}
fn owned<'de, T: DeserializeOwned>() {}
fn write<S: Serializer>() {}
//?- Vec<String>: DeserializeOwned
//?- Vec<&str>: DeserializeOwned
//?- Vec<&str>: Deserialize<'static>
//?- Cow<'static, str>: DeserializeOwned
//?- Cow<'_, [&str]>: DeserializeOwned
//?- HashMap<String, [u8; 40]>: DeserializeOwned
//?- HashMap<String, u8, _>: DeserializeOwned
//?- [u8; _]: DeserializeOwned
//?- PhantomData<_>: for<'de> Seed<'de, Value = u8>
//?- PhantomData<&str>: for<'de> Seed<'de, Value = _>
//?- in borrowed: &'short str: Deserialize<'de>
//?- in borrowed: &'de str: Deserialize<'short>
//?- in borrowed: T: Deserialize<'short>
//?- in borrowed: Vec<T>: Deserialize<'_>
//?- in borrowed: T: DeserializeOwned
//?- in owned: Vec<T>: Deserialize<'de> + DeserializeOwned
//?- in write: <S::Seq as SerializeSeq>::Error == _
//?- in write: S::Error: ToString
//?- in write: S::Seq: SerializeSeq<Ok = ()>
//?- Box<[&dyn Erased]>: Serialize
//?- &(dyn Erased + Send): Serialize
//?- dyn Erased: Erased
//?- fn(&str) -> Option<(&str, u8)>: Parser<_, Output = _>
//?- fn(&str) -> Option<(&str, &str)>: for<'a> Parser<&'a str, Output = &'a str>
//?- fn(&str) -> Option<(&str, &str)>: for<'a> Parser<&'a str, Output = _>
//?- Pair<fn(u8) -> Option<(u8, bool)>, fn(_) -> Option<(_, char)>>: Parser<_, Output = _>
