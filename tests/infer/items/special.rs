#[derive(Clone)]
pub struct Text(String);
impl Copy for Text {} //~ E0204

#[derive(Clone, Copy)] //~ E0204
pub struct Owned { name: Vec<u8> }

#[derive(Clone, Copy)] //~ E0184
pub struct Guard;
impl Drop for Guard { fn drop(&mut self) {} }

pub struct Cell<T>(T);
impl Drop for Cell<u8> { fn drop(&mut self) {} } //~ E0366
pub struct Slot<T>(T);
impl<T: Clone> Drop for Slot<T> { fn drop(&mut self) {} } //~ E0367

pub trait Base {}
pub trait Derived: Base {}
impl Base for dyn Derived {} //~ E0371
impl Sized for Text {} //~ E0322
