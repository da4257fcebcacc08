// Binary numbers, lists and units as types.
use std::marker::PhantomData;
use std::ops::{Add, Mul, Not};
struct B0; struct B1; struct Zero; struct Bits<H, L>(H, L);
type U1 = Bits<Zero, B1>; type U2 = Bits<U1, B0>; type U3 = Bits<U1, B1>; type U4 = Bits<U2, B0>; type U5 = Bits<U2, B1>;
type Sum<A, B> = <A as Add<B>>::Output;
type Prod<A, B> = <A as Mul<B>>::Output;
trait Unsigned {}
impl Unsigned for Zero {}
impl<H: Unsigned, L> Unsigned for Bits<H, L> {}
macro_rules! op {
    ($tr:ident $f:ident [$($g:tt)*] $l:ty, $r:ty => $o:ty; $($w:tt)*) => {
        impl<$($g)*> $tr<$r> for $l where $($w)* { type Output = $o; fn $f(self, _: $r) -> $o { loop {} } }
    };
}
op!(Add add [] Zero, B1 => U1;);
op!(Add add [H] Bits<H, B0>, B1 => Bits<H, B1>;);
op!(Add add [H] Bits<H, B1>, B1 => Bits<Sum<H, B1>, B0>; H: Add<B1>);
op!(Add add [U: Unsigned] Zero, U => U;);
op!(Add add [H, L] Bits<H, L>, Zero => Bits<H, L>;);
op!(Add add [H, R, L] Bits<H, B0>, Bits<R, L> => Bits<Sum<H, R>, L>; H: Add<R>);
op!(Add add [H, R] Bits<H, B1>, Bits<R, B0> => Bits<Sum<H, R>, B1>; H: Add<R>);
op!(Add add [H, R] Bits<H, B1>, Bits<R, B1> => Bits<Sum<Sum<H, R>, B1>, B0>; H: Add<R>, Sum<H, R>: Add<B1>);
op!(Mul mul [U] Zero, U => Zero;);
op!(Mul mul [H, R] Bits<H, B0>, R => Bits<Prod<H, R>, B0>; H: Mul<R>);
op!(Mul mul [H, R] Bits<H, B1>, R => Sum<Bits<Prod<H, R>, B0>, R>; H: Mul<R>, Bits<Prod<H, R>, B0>: Add<R>);
impl Not for B0 { type Output = B1; fn not(self) -> B1 { B1 } }
struct Quantity<M, S>(PhantomData<(M, S)>);
op!(Mul mul [M1, S1, M2, S2] Quantity<M1, S1>, Quantity<M2, S2> => Quantity<Sum<M1, M2>, Sum<S1, S2>>; M1: Add<M2>, S1: Add<S2>);
struct Nil; struct Cons<H, T>(H, T); struct Here; struct There<I>(I);
trait Pluck<X, I> { type Rest; }
impl<X, T> Pluck<X, Here> for Cons<X, T> { type Rest = T; }
impl<X, H, T: Pluck<X, I>, I> Pluck<X, There<I>> for Cons<H, T> { type Rest = Cons<H, T::Rest>; }
trait Sculpt<Target, Is> { type Rest; }
impl<S> Sculpt<Nil, Nil> for S { type Rest = S; }
impl<H, T, S: Pluck<H, I>, I, Is> Sculpt<Cons<H, T>, Cons<I, Is>> for S where S::Rest: Sculpt<T, Is> {
    type Rest = <S::Rest as Sculpt<T, Is>>::Rest;
}
type Three<A, B, C> = Cons<A, Cons<B, Cons<C, Nil>>>;
fn concat<N: Add<M>, M>() where Sum<N, M>: Unsigned {}
//?- Sum<U3, U5> == _
//?- Sum<U2, U3> == U5, Sum<U3, U3> == U5
//?- Prod<U3, U2> == _
//?- U2: Add<_, Output = U5>
//?- Zero: Add<_, Output = U3>
//?- U1: Add<Bits<_, B0>, Output = U5>
//?- Prod<Quantity<U1, Zero>, Quantity<U1, U2>> == Quantity<_, _>
//?- Prod<Quantity<Zero, Zero>, _> == Quantity<U1, U2>
//?- <<B0 as Not>::Output as Not>::Output == _
//?- Three<u8, bool, char>: Pluck<char, _, Rest = _>
//?- Three<u8, bool, u8>: Pluck<u8, _>
//?- Three<u8, bool, char>: Pluck<_, There<Here>>
//?- Three<u8, bool, char>: Pluck<i8, _>
//?- Three<u8, bool, char>: Sculpt<Three<char, u8, bool>, _, Rest = _>
//?- Three<u8, bool, char>: Sculpt<Cons<u8, Cons<u8, Nil>>, _>
//?- Three<u8, bool, char>: Sculpt<Cons<_, Nil>, Cons<Here, Nil>, Rest = _>
//?- Cons<u8, _>: Pluck<bool, _>
//?- in concat: Bits<Sum<N, M>, B0>: Unsigned
//?- in concat: Sum<Bits<N, B0>, Bits<M, B1>> == _
//?- in concat: Sum<M, N>: Unsigned
//?- in concat: Zero: Add<Sum<N, M>, Output = _>
