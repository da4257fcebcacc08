#[derive(Clone, Copy)] struct A;
struct B(*const u8);
struct C(Option<Box<B>>, u8);
#[derive(Clone, Copy)] struct W<T>(T);
struct P<T, U>(T, U);
struct Q<T: ?Sized>(Box<T>);
struct Rec<T>(T, Option<Box<Rec<T>>>, Box<W<C>>);
struct N<const K: usize>;
trait Next { type N; }
trait Life<'a> {}
trait Family { type M<G>; }
trait Loan { type L<'g>; }
impl Next for A { type N = B; }
impl Next for u8 { type N = A; }
impl Next for C { type N = u8; }
impl<T> Next for Q<T> where T: Send { type N = T; }
impl Life<'static> for A {}
impl<'a> Life<'a> for &'a Rec<C> {}
impl<'a, U> Life<'a> for U where U: Family, U: Family<M<B> = <U as Family>::M<U>> {}
impl<'a> Life<'a> for &'a u8 {}
impl Family for A { type M<G> = G; }
impl Family for W<B> { type M<G> = A; }
impl Family for [u8; 3] { type M<G> = fn(G) -> P<G, G>; }
impl Loan for A { type L<'g> = (*const u8, C); }
impl Loan for W<A> { type L<'g> = &'g Box<C>; }
impl Loan for u8 { type L<'g> = &'g [C; 3]; }
unsafe impl<T> Sync for Q<T> where T: Next<N = T> {}
fn f0<'a, 'b: 'a, T, U: ?Sized>() where U: Loan<L<'static> = A> {}
fn f1<'a, 'b, T, U>() where T: Next<N = Q<U>>, U: Sized {}
fn f2<'a, 'b, T, U>() {}
fn f3<'a, 'b: 'a, T, U: ?Sized>() where T: Loan, T: Family {}
//?- in f3: <T as Loan>::L<'static>: for<'h> Life<'h>
//?- <A as Family>::M<A> == ?X
//?- <C as Next>::N == u8, A: Loan
//?- A: for<'h> Life<'static>
//?- <u8 as Loan>::L<'static> == _
//?- <W<B> as Family>::M<B> == _
//?- <W<A> as Loan>::L<'static> == _
//?- in f3: <T as Loan>::L<'static>: for<'h> Life<'h>, <[_; 3] as Family>::M<B> == _
//?- in f3: <W<B> as Family>::M<B> == _
//?- in f1: T: Next<N = _>
//?- for<'h> B: Life<'h>
//?- in f1: <U as Family>::M<?X>: for<'h> Life<'h>
//?- (dyn Next<N = u8>): Loan
//?- in f2: A: Loan, <u8 as Next>::N == W<A>
//?- A: Family
//?- <?Y as Family>::M<B> == _
//?- <[u8; 3] as Family>::M<B> == _
//?- <A as Loan>::L<'static> == _
//?- in f0: U: Loan<L<'static> = ?X>
//?- <_ as Next>::N == <C as Next>::N
//?- u8: Family<M<C> = W<u8>>
//?- (dyn Next<N = P<u8, B>> + Send): Fn(Box<[_]>) -> Q<?X>
//?- in f1: T: Next<N = ?X>
//?- in f3: T: Next<N = &'b u8>
//?- A: Next
//?- <u8 as Next>::N == ?X
//?- Q<W<A>>: Sync
//?- C: Fn(Box<[A]>) -> Q<_>, A: Loan
//?- Q<Q<C>>: Sync
//?- C: Next
//?- in f0: <U as Loan>::L<'static>: Next
//?- Q<A>: Next, <_ as Loan>::L<'static> == _
//?- in f0: u8: Next<N = T>
//?- <u8 as Next>::N == _
//?- for<'h> fn(C) -> u8: Life<'h>
//?- in f1: W<T>: Next<N = _>
//?- <A as Next>::N == ?Y, Q<_>: Next<N = ?X>
//?- <[C; 3] as Family>::M<B> == _
//?- in f1: <U as Next>::N: Fn(_) -> U
//?- in f1: <&'a U as Next>::N: Next<N = <U as Next>::N>
//?- in f3: <u8 as Next>::N == _
//?- in f0: U: Loan<L<'static> = A>
//?- for<'h> &'h _: Life<'h>
//?- in f3: <_ as Loan>::L<'static>: for<'h> Life<'h>
//?- in f1: for<'h> <&'h T as Next>::N == ?Y
//?- for<'h> &'h Rec<C>: Life<'h>
