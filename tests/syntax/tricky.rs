// Syntax that is easy to get wrong, or to read in two ways. It parses, but need not type-check.
#![allow(unused)]
extern crate alloc as heap;
use ::core::{self, fmt::{Debug as _, *}, ops::*};
pub(crate) mod inner { #![allow(dead_code)] pub(in crate::inner) struct S(pub (u8, u8), pub(super) u8, pub (crate::T)); }
mod elsewhere;
union Bits { a: u8, union: u8 }
enum E<'a, T: ?Sized + 'a = u8, const N: usize = { 1 + 2 }> where T: { A = 1 << 2, B(&'a T), #[default] C { x: [u8; N] }, }
unsafe auto trait Marker {}
trait Tr<Rhs = Self>: Sized + for<'a> Fn(&'a u8) -> &'a u8 + {
    type Item<'a>: Iterator<Item: Clone> + 'a where Self: 'a;
    const N: usize;
    fn old(_: u8, _: &Self) -> impl Iterator<Item = Vec<Vec<u8>>> + use<Self>;
    fn a(self); fn b(&self); fn c<'a>(&'a mut self); fn d(mut self: Box<Self>, (x, _): (u8, u8), &mut y: &mut u8);
}
impl<T> ::a::B<T> {}
impl <T as Tr>::X {}
impl<T> !Send for S<T> where for<'a> fn(&'a T): Copy, <<T as A>::B as C>::D: (Copy), 'static: 'static, {}
impl dyn Tr + Send {}
impl<T> Tr for for<'a> unsafe extern "C" fn(x: &&'a T, ...) -> ! { type Item<'a> = () where T: 'a; }
unsafe extern "C" { pub safe fn f(x: u8, ...); static mut X: *const u8; }
type A<T>= Box<dyn Fn() -> u8 + Send>;
const _: Vec<u8>= if 1 < 2 { S::<-1, { N }> { a: 1 } } else { |x| x >> 1 };
macro_rules! m { ($($a:tt)*) => {}; }
m!(); m![]; m! {}

async unsafe fn body(default: u8, r#type: u8) {
    let t = t.0.1 + 1.max(2) + 1. + 1e3 + 0xffu8 as f64;
    let (a, [b, c @ .., 0..=9], S { x: ref mut y, z, .. }, &&(-1 | 2..), <T>::C) = ((), );
    let Some(x) = y else { return };
    let x = if a { b } else if c { d } else { e };
    if a == b {} *x = 1;
    match x {} - 1;
    match x {}.len();
    m! {} &x;
    for i in 0.. {} (a, b) = (b, a);
    while let Some(x) = it.next() { match x { _ if let 0 = x && x < 3 => continue } }
    'outer: loop { break 'outer 1 }
    'label: { break 'label }
    match (x) { 0 | 1 if y => {} _ => 1, S { .. } => unsafe { 2 }, ..=5 => { 3 }.max(4), &mut x => return }
    let f = async move |x: &u8, | -> u8 { *x };
    let g = |a||b| a | b || c && &&d < e << 1;
    x >>= 1; x <<= a as usize >> 2; x >= (y as u8) ; x as _ < y;
    let r = (.., ..a, a.., a..=b, &v[a..{ b }], &raw const x, raw);
    S { a, 0: b, #[cfg(x)] c: 1, ..Default::default() };
    [#[cfg(x)] 1, 2].iter().collect::<Vec<Vec<_>>>()?.await[0](<Vec<u8> as Tr>::f::<u8>, [0; 3], const { 1 });
    fn nested() {} struct Local;
    (b'\'', '"', "\"", r#"a"b"#, br"\", c"c", 'é', Token![const])
}
