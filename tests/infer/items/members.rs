pub trait Shape {
    const SIDES: u8;
    type Unit;
    fn area(&self) -> f64;
    fn name(&self) -> &str { loop {} }
}
impl Shape for u8 {} //~ E0046
impl Shape for u16 {
    const SIDES: u16 = 0; //~ E0326
    type Unit = ();
    fn area(&self) -> f32 { loop {} } //~ E0053
    fn name(&mut self) -> &str { loop {} } //~ E0053
}
impl Shape for u32 {
    const SIDES: u8 = 0;
    type Unit = ();
    fn area() -> f64 { loop {} } //~ E0186
    fn name(&self, _: u8) -> &str { loop {} } //~ E0050
}
impl Iterator for Counter { //~ E0046
    fn next(&mut self) -> Option<u8> { loop {} }
}
pub struct Counter;
impl std::ops::Add for Counter {
    type Output = Counter;
    fn add(self, _: &Counter) -> Counter { loop {} } //~ E0053
}
impl std::hash::Hash for Counter {
    fn hash(&self, _: &mut std::hash::DefaultHasher) {} //~ E0049
}
impl Default for Counter {
    fn default(&self) -> Self { loop {} } //~ E0185
}

pub trait Sink {
    fn put<T: Clone>(&self, item: T);
    fn put_any(&self, item: impl Clone);
    fn all(&self) -> impl Iterator<Item = u8>;
    async fn flush(&self) -> u8;
    type Part<T>;
}
impl Sink for u8 {
    fn put<T: Copy>(&self, _: T) {} //~ E0276
    fn put_any<T: Clone>(&self, _: T) {} //~ E0643
    fn all(&self) -> Vec<u8> { loop {} } //~ E0277
    async fn flush(&self) -> u8 { loop {} }
    type Part<T> = T where T: Copy; //~ E0276
}
impl Sink for u16 {
    fn put<T>(&self, _: T) {}
    fn put_any(&self, _: impl Clone + Send) {} //~ E0276
    fn all(&self) -> std::ops::Range<i8> { loop {} } //~ E0271
    async fn flush(&self) -> u16 { loop {} } //~ E0271
    type Part<T> = T;
}

pub trait Raw { unsafe fn read(&self); }
impl Raw for u8 { fn read(&self) {} } //~ E0053

pub unsafe trait Trusted {}
impl Trusted for u8 {} //~ E0200
pub trait Ordinary {}
unsafe impl Ordinary for u8 {} //~ E0199
impl Send for Counter {} //~ E0200
