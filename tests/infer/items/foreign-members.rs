pub trait Shape { fn area(&self); }
impl Shape for u8 {
    fn area(&self) {}
    fn volume(&self) {} //~ E0407
    const SIDES: u8 = 0; //~ E0438
    type Unit = (); //~ E0437
}
impl Shape for u16 {
    fn area(&self) {}
    fn area(&self) {} //~ E0201
}
