use std::ops::{Add, Mul, Neg};
use std::{pin::Pin, rc::Rc};
pub struct Local;
pub struct Wrap<T>(T);
pub trait Mine {}

impl Neg for String { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for Vec<Local> { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for Rc<Local> { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for (Local, Local) { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for [Local; 2] { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for fn(Local) { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for *const Local { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for Box<Local> { type Output = (); fn neg(self) {} }
impl Neg for Pin<&mut Local> { type Output = (); fn neg(self) {} }
impl Neg for Box<dyn Mine> { type Output = (); fn neg(self) {} }
impl Neg for Box<dyn Send> { type Output = (); fn neg(self) {} } //~ E0117

impl<T> Add<Local> for T { type Output = (); fn add(self, _: Local) {} } //~ E0210
impl<T> Mul<Wrap<T>> for Vec<T> { type Output = (); fn mul(self, _: Wrap<T>) {} }
impl<T> Mul<Local> for Box<T> { type Output = (); fn mul(self, _: Local) {} } //~ E0210
impl<T> Mul<T> for Local { type Output = (); fn mul(self, _: T) {} }
impl<T> From<Wrap<T>> for T { fn from(_: Wrap<T>) -> T { loop {} } } //~ E0210

impl<
    T: Mine, //~ E0210
> std::ops::Not for T { type Output = (); fn not(self) {} }

type Shared = Rc<Local>;
impl std::ops::Shl<u8> for Shared { type Output = (); fn shl(self, _: u8) {} } //~ E0117
unsafe impl Send for &'static Local {} //~ E0321
unsafe impl Sync for dyn Mine {} //~ E0321
