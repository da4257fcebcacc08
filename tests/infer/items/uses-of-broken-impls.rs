pub trait Source { type Item; fn get(&self) -> Self::Item; }
pub struct Any;
impl<T: Default> Source for Any { type Item = T; fn get(&self) -> T { T::default() } } //~ E0207
pub fn any() -> u8 { Any.get() }

pub struct Bag(Vec<u8>);
impl Iterator for Bag { type Item = u8; fn next(&mut self) -> Option<u8> { self.0.pop() } }
impl IntoIterator for Bag { //~ E0119
    type Item = u8;
    type IntoIter = std::vec::IntoIter<u8>;
    fn into_iter(self) -> Self::IntoIter { self.0.into_iter() }
}

#[derive(Default)] //~ E0119
pub struct Twice;
impl Default for Twice { fn default() -> Twice { Twice } }
pub fn twice() -> Twice { Default::default() }
pub fn unrelated() -> u8 { "text" } //~ E0308
