use std::fmt::{self, Debug, Display};
pub struct Bare;
pub struct Wrap<T>(T);

impl Eq for Bare {} //~ E0277
impl Copy for Bare {} //~ E0277
impl std::error::Error for Bare {} //~ E0277
impl std::ops::DerefMut for Bare { //~ E0277
    fn deref_mut(&mut self) -> &mut Self::Target { loop {} } //~ E0277
}
impl ExactSizeIterator for Bare {} //~ E0277

pub trait Named: Display + Send {}
impl Named for u8 {}
impl Named for std::rc::Rc<u8> {} //~ E0277
impl<T: Send> Named for Wrap<T> {} //~ E0277
impl<T> Named for Box<T> where T: Display {} //~ E0277

pub trait Bytes: Iterator<Item = u8> {}
impl Bytes for std::str::Bytes<'_> {}
impl Bytes for std::str::Chars<'_> {} //~ E0271

pub trait Compare<T: Ord> where Self: Sized {}
impl Compare<f32> for u8 {} //~ E0277
impl Compare<u8> for str {} //~ E0277
impl Compare<[u8]> for u16 {} //~ E0277

pub trait Store { type Key: Ord + Debug; type Value: ?Sized; type Keys: Iterator<Item = Self::Key>; }
impl Store for u8 {
    type Key = f32; //~ E0277
    type Value = str;
    type Keys = std::vec::IntoIter<f32>;
}
impl Store for u16 {
    type Key = u8;
    type Value = ();
    type Keys = std::ops::Range<u16>; //~ E0271
}
impl<T> IntoIterator for Wrap<T> {
    type Item = str; //~ E0277
    type IntoIter = Vec<T>; //~ E0277
    fn into_iter(self) -> Self::IntoIter { loop {} }
}

pub struct Shown;
impl Display for Shown {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { loop {} }
}
impl
    std::error::Error
    for
    Shown //~ E0277
{
}
