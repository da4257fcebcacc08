pub trait Makes { fn new() -> Self; }
pub trait Generic { fn put<T>(&self, item: T); }
pub trait Cloned: Clone {}
pub trait Compared: PartialEq {}
pub trait Waits { async fn wait(&self); }
pub trait Counts { const COUNT: u8; }
pub trait Fine { fn new() -> Self where Self: Sized; fn eat(self: Box<Self>); }

pub struct Holds {
    makes: Box<dyn Makes>, //~ E0038
}
pub fn generic(_: &dyn Generic) {} //~ E0038
pub fn cloned(_: Vec<Box<dyn Cloned>>) {} //~ E0038
pub fn compared(_: &dyn Compared) {} //~ E0038
pub fn waits(_: &dyn Waits) {} //~ E0038
pub fn counts(_: &dyn Counts) {} //~ E0038
pub fn fine(_: &dyn Fine) {}
