pub struct Wrap<T>(T);
pub trait Grows {}
impl<T> Grows for T where Wrap<T>: Grows {} //~ E0275
