use std::borrow::Cow;
pub struct Sorted<T: Ord>(Vec<T>);
pub struct Bare;

pub struct Fields<T> {
    generic: Sorted<T>, //~ E0277
    nested: Option<Vec<
        Sorted<f32>, //~ E0277
    >>,
    text: str, //~ E0277
    last: [u8],
}
pub enum Variants { Unsized([u8]), Slices(Vec<str>) } //~ E0277
pub struct Projected<T>(<T as Iterator>::Item); //~ E0277
pub struct Borrowed<'a>(Cow<'a, Bare>); //~ E0277
pub struct Defaulted<T: Copy = String>(T); //~ E0277

pub fn takes<T>(_: &Sorted<T>) {} //~ E0277
pub fn gives() -> Sorted<Bare> { loop {} } //~ E0277
pub fn bounded<T>() where Sorted<T>: Sized {} //~ E0277
pub fn never() where String: Copy {} //~ E0277
pub fn needs<T: Keyed<f64>>() {} //~ E0277
pub trait Keyed<K: Eq> {}
pub trait Makes { fn make() -> Option<Self>; } //~ E0277
pub trait Sums: std::ops::Add<Self> {} //~ E0277
impl<T> Sorted<T> {} //~ E0277
impl<T> Default for Sorted<T> { fn default() -> Self { loop {} } } //~ E0277

pub static SHARED: std::cell::Cell<u8> = loop {}; //~ E0277
pub type Unchecked = Sorted<f32>;
