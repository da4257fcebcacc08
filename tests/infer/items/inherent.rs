pub struct Wrap<T>(T);
impl Wrap<u8> { fn get(&self) {} }
impl Wrap<i8> { fn get(&self) {} }
impl<T: Copy> Wrap<T> { fn set(&self) {} } //~ E0592
impl Wrap<u8> { fn set(&self) {} }
impl Wrap<char> {
    fn twice() {}
    fn twice() {} //~ E0592
}
impl Vec<Wrap<u8>> {} //~ E0116
impl u8 {} //~ E0390
impl<T> T {} //~ E0118
impl dyn std::fmt::Debug {} //~ E0116
pub trait Mine {}
impl dyn Mine {}
