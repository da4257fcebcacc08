// Objects, function pointers, consts and bounds in their less common forms.
use std::any::Any;
use std::fmt::Debug;
trait Base<T> { type Out; }
trait Left: Base<u8, Out = u8> {}
trait Right: Base<i8, Out = i8> {}
trait Both: Left + Right + Send {}
trait Callback: for<'a> Fn(&'a str) -> &'a str {}
impl<F: for<'a> Fn(&'a str) -> &'a str> Callback for F {}
trait Sizes { type Item where Self: Sized; }
trait Tag<T = Self> {}
impl Tag for u8 {} impl<T: ?Sized> Tag<u8> for Box<T> {}
impl Tag<u8> for dyn Debug {} impl Tag<i8> for dyn Debug + Send {}
impl Tag<u8> for fn(&u8) {} impl<T> Tag<i8> for fn(T) -> u8 {}
struct Grid<const W: usize, const H: usize = W>;
struct Flag<const ON: bool>; struct Letter<const C: char>; struct Offset<const N: i8>;
const FOUR: usize = 2 * 2;
trait Square {} impl<const N: usize> Square for Grid<N> {}
trait Flip { type To; } impl<const W: usize, const H: usize> Flip for Grid<W, H> { type To = Grid<H, W>; }
impl Square for Flag<true> {} impl Square for Letter<'x'> {} impl Square for Offset<-1> {}
trait Stream { type Items: Iterator<Item: Debug + Into<u64>>; }
trait Lender { type Item<'a>: Debug where Self: 'a; }
impl<T: Debug> Lender for Vec<T> { type Item<'a> = &'a T where T: 'a; }
trait Pointer { type To<T: ?Sized>: std::ops::Deref<Target = T>; }
impl Pointer for () { type To<T: ?Sized> = Box<T>; }
trait Chain { type Next: Chain<Prev = Self>; type Prev; }
trait Total: Sized where Self: Into<u64> {}
trait Wide where Self::Big: From<u8> { type Big; }
struct Tail<T: ?Sized>(u8, T);
struct Field<I: Iterator>(I::Item);
#[derive(Clone, Debug, Default, PartialEq)] struct Derived<I: Iterator>(I::Item, std::marker::PhantomData<I>);
fn both<B: Both>() {}
fn stream<S: Stream>() {}
fn lender<L: Lender + 'static, P: Pointer>() {}
fn chain<C: Chain, T: Total, W: Wide>() {}
fn consts<const N: usize, const M: usize>() where [u8; N]: Default {}
fn borrowed<'a, 'b: 'a, T: 'b>() {}
//?- in both: B: Base<_>
//?- in both: B: Base<i8, Out = _>
//?- in both: B: Base<_, Out = i8>
//?- dyn Left: Base<_, Out = _>
//?- dyn Left: Send
//?- dyn Left + Sync: Sync
//?- dyn Callback: for<'a> FnOnce(&'a str) -> &'a str
//?- dyn Callback: Fn(&'static str) -> _
//?- Box<dyn Callback>: Callback
//?- fn(&str) -> &'static str: Callback
//?- fn(&'static str) -> &'static str: Callback
//?- fn(&str) -> &str: Fn(_) -> _
//?- fn(&str) -> &str: for<'a> Fn(&'a str) -> _
//?- fn(&str, &str): for<'a> Fn(&'a _, &'a _)
//?- dyn Sizes: Sizes
//?- u8: Tag<_>
//?- Box<_>: Tag<_>
//?- dyn Debug: Tag<_>
//?- dyn Send + Debug: Tag<_>
//?- dyn Debug + Sync: Tag<_>
//?- fn(&u8): Tag<_>
//?- fn(&'static u8): Tag<u8>
//?- fn(&u8) -> u8: Tag<i8>
//?- Grid<4, FOUR>: Square
//?- Grid<{ 1 + 2 }, _>: Square
//?- Grid<2, 3>: Flip<To = _>
//?- Grid<_, _>: Flip<To = Grid<1, 2>>
//?- Flag<_>: Square
//?- Flag<{ 1 > 2 }>: Square
//?- Letter<_>: Square
//?- Offset<_>: Square
//?- in consts: Grid<N, M>: Square
//?- in consts: [u8; _]: Default
//?- in consts: [u8; M]: Default
//?- in stream: <S::Items as Iterator>::Item: Into<_>
//?- in stream: <S::Items as IntoIterator>::Item: Debug
//?- in stream: <S::Items as Iterator>::Item: Clone
//?- in lender: for<'a> L::Item<'a>: Debug
//?- in lender: P::To<str>: std::ops::Deref<Target = _>
//?- in lender: P::To<_>: std::ops::Deref<Target = u8>
//?- <() as Pointer>::To<_> == Box<str>
//?- for<'a> Vec<u8>: Lender<Item<'a> = &'a _>
//?- in borrowed: for<'x> <Vec<&'a u8> as Lender>::Item<'x>: Debug
//?- in chain: <<C::Next as Chain>::Next as Chain>::Prev == _
//?- in chain: T: Into<_>
//?- in chain: u64: From<T>
//?- in chain: W::Big: From<_>
//?- Tail<Tail<str>>: Sized
//?- Tail<dyn Debug + Send>: Send
//?- Field<std::vec::IntoIter<std::rc::Rc<u8>>>: Send
//?- Derived<std::ops::Range<u8>>: Clone + Debug + Default + PartialEq
//?- Derived<std::vec::IntoIter<u8>>: PartialEq
//?- in borrowed: &'a u8: Any
//?- in borrowed: T: 'a
//?- in borrowed: Box<dyn Debug + 'a>: 'b
//?- in borrowed: fn(&'a u8): 'static
//?- in borrowed: &'b T: 'a
//?- for<'a> &'a u8: Any
//?- _ == _
//?- (?A, ?B) == (?B, u8)
//?- ?A == Vec<?A>
//?- fn(&u8) == fn(_)
//?- dyn Debug + Send == dyn Send + Debug
