#[derive(Clone, Copy)] struct A;
struct B(u8);
struct C(Option<Box<B>>, u8);
#[derive(Clone, Copy)] struct W<T>(T);
struct P<T, U>(T, U);
struct Q<T: ?Sized>(T);
struct Rec<T>(T, Option<Box<Rec<T>>>, Box<W<C>>);
struct N<const K: usize>;
trait Conv<T> {}
trait Link<T>: Conv<B> {}
trait Op<T> { type R; }
trait Life<'a> {}
trait Lend<'a, T> {}
trait Loan { type L<'g>; }
impl Conv<(B, C)> for A {}
impl Conv<B> for u8 {}
impl<T> Conv<T> for B where T: Sized {}
impl Conv<W<B>> for u8 {}
impl Conv<&'static A> for u8 {}
impl Conv<N<1>> for A {}
impl Op<&'static u8> for A { type R = A; }
impl<U> Op<U> for P<A, A> where U: 'static { type R = W<U>; }
impl<'a> Life<'a> for A {}
impl<'a> Life<'a> for Q<C> {}
impl<'a, U> Life<'a> for U where U: for<'h> Life<'h>, U: Op<B> {}
impl<'a> Lend<'a, &'a C> for A {}
impl<'a> Lend<'a, &'static B> for A {}
impl<T> Lend<'static, u8> for T where T: Conv<A>, T: Life<'static> {}
impl<'a, U> Lend<'a, Q<U>> for A {}
impl<'a, U> Lend<'a, U> for &'a A where U: Sync {}
impl<'a> Lend<'a, B> for A {}
impl Loan for A { type L<'g> = fn(W<u8>) -> A; }
impl<'a, T> Loan for P<&'a C, T> where T: Loan { type L<'g> = T; }
impl<T> Loan for T where T: Op<T>, T: Conv<T>, <T as Op<T>>::R: Loan { type L<'g> = T; }
fn f0<'a, 'b, T, U>() where U: Conv<&'b A> {}
fn f1<'a, 'b, T, U: ?Sized>() {}
fn f2<'a, 'b, T, U>() where U: Loan, T: for<'h> Lend<'h, A>, T: Loan, W<<U as Loan>::L<'b>>: Op<U> {}
fn f3<'a, 'b, T, U>() where U: Op<Box<[B]>>, C: Op<U>, <U as Op<Box<[B]>>>::R: Op<<C as Op<U>>::R>, U: Loan, <<U as Op<Box<[B]>>>::R as Op<<C as Op<U>>::R>>::R: Sized, <U as Loan>::L<'static>: Op<B, R = W<A>> {}
//?- A: Conv<?Y>, for<'h> A: Lend<'h, B>
//?- B: Conv<W<B>>
//?- B: Lend<'static, u8>
//?- for<'h> P<&'h C, W<A>>: Loan
//?- in f2: A: Lend<'static, u8>
//?- C: Lend<'static, u8>
//?- (?Y, _): Link<W<u8>>
//?- for<'h> A: Life<'h>
//?- A: Lend<'static, &'static _>
//?- in f2: T: for<'h> Lend<'h, A>
//?- A: Conv<N<1>>
//?- in f3: <U as Op<T>>::R: for<'h> Life<'h>
//?- for<'h> &'h _: Lend<'h, _>
//?- Box<(A, C)>: Lend<'static, _>
//?- A: Lend<'static, _>
//?- in f0: <P<_, W<A>> as Loan>::L<'static> == _
//?- in f3: <U as Loan>::L<'static>: Op<B, R = W<A>>
//?- in f0: U: Op<U>
//?- A: Lend<'static, u8>
//?- A: Op<&'static u8>
//?- for<'h> A: Lend<'h, &'static B>, B: Conv<A>
//?- in f2: for<'h> A: Lend<'h, Q<<T as Op<_>>::R>>
//?- A: Life<'static>
//?- in f0: A: Conv<?X>
//?- P<A, A>: Op<A>
//?- P<u8, B>: Loan
//?- in f2: T: Link<U>
//?- W<A>: Lend<'static, u8>
//?- <W<u8> as Loan>::L<'static> == _
//?- A: Loan, W<<A as Loan>::L<'static>>: Op<A>
//?- A: Loan
//?- *const ?X: Op<_>
//?- in f2: <?Y as Op<U>>::R: for<'h> Lend<'h, _>
//?- P<&'static C, W<B>>: Loan
//?- u8: Conv<_>
//?- in f3: T: for<'h> Lend<'h, T>, A: Lend<'static, _>
//?- W<W<A>>: 'static
//?- <A as Loan>::L<'static> == ?X
//?- for<'h> <P<&'h _, ?X> as Loan>::L<'static> == _
//?- in f3: <U as Loan>::L<'static>: Op<?Y, R = ?X>
//?- in f2: u8: Sync
//?- [A; 3]: Life<'static>
//?- Q<W<A>>: Loan<L<'static> = P<A, ?Y>>
//?- <A as Loan>::L<'static> == _
//?- in f2: T: for<'h> Lend<'h, ?Y>
