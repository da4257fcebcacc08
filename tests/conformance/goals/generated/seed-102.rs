#[derive(Clone, Copy)] struct A;
struct B(Box<C>);
struct C(Option<Box<B>>, *const u8);
#[derive(Clone, Copy)] struct W<T>(T);
struct P<T, U>(*const T, U);
struct Q<T: ?Sized>(T);
struct Rec<T>(T, Option<Box<Rec<T>>>, Box<W<C>>);
struct N<const K: usize>;
trait Flag {}
trait Op<T> { type R; }
trait Family { type M<G>; }
trait Loan { type L<'g>; }
impl Flag for A {}
impl Flag for B {}
impl Flag for Box<[(A, u8)]> {}
impl Op<C> for A { type R = B; }
impl<U> Op<B> for U where U: Flag { type R = A; }
impl Op<(B, u8)> for Q<P<u8, C>> { type R = Rec<P<A, B>>; }
impl Op<A> for B { type R = Box<W<C>>; }
impl Family for A { type M<G> = W<G>; }
impl Family for W<A> { type M<G> = u8; }
impl Family for Box<[Rec<A>]> { type M<G> = G; }
impl Family for Q<Rec<A>> { type M<G> = u8; }
impl Loan for A { type L<'g> = u8; }
impl<U> Loan for U where U: Op<U, R = U> { type L<'g> = U; }
impl Loan for W<A> { type L<'g> = B; }
impl Loan for W<P<B, u8>> { type L<'g> = B; }
fn f0<'a, 'b, T, U>() where U: Sync, U: 'static, T: Op<C> {}
fn f1<'a, 'b, T, U>() where U: Op<U>, U: Loan, T: Op<<U as Op<U>>::R>, <U as Loan>::L<'a>: Family, T: Op<U, R = u8>, T: Flag {}
fn f2<'a, 'b, T, U: ?Sized>() {}
fn f3<'a, 'b: 'a, T, U>() where A: Family, U: Loan<L<'a> = T>, U: Send, <A as Family>::M<T>: Loan<L<'static> = T> {}
//?- in f3: <A as Family>::M<T>: Loan<L<'static> = ?Y>
//?- W<u8>: Family
//?- in f0: U: Sync
//?- <W<A> as Family>::M<A> == _
//?- <A as Op<C>>::R == _, W<A>: Loan
//?- in f1: T: Flag
//?- <W<A> as Loan>::L<'static> == ?Y
//?- in f1: <U as Loan>::L<'a>: Family
//?- <?X as Loan>::L<'static> == _
//?- B: Op<A>, A: Op<?Y>
//?- in f1: T: Op<U, R = u8>
//?- in f3: <A as Family>::M<_>: Loan<L<'static> = A>
//?- in f3: <A as Family>::M<T>: Loan<L<'static> = ?X>
//?- in f3: A: Op<B>
//?- in f1: A: Loan
//?- in f0: T: Op<C>
//?- <Box<[Rec<_>]> as Family>::M<B> == _
//?- in f0: U: 'static
//?- <Q<Rec<A>> as Family>::M<B> == _
//?- <W<A> as Loan>::L<'static> == _
//?- W<A>: Loan
//?- A: Flag
//?- in f1: T: Op<<U as Op<U>>::R>
//?- in f0: B: Flag
//?- <A as Family>::M<A> == Q<u8>
//?- C: Flag
//?- W<<?Y as Op<Box<[B]>>>::R>: Flag
//?- W<[B; 2]>: Loan
//?- in f2: <Box<[Rec<A>]> as Family>::M<B> == _
//?- in f3: W<T>: Family
//?- Box<[(A, _)]>: Flag
//?- in f0: Q<U>: 'static
//?- in f1: <_ as Loan>::L<'a>: Family
//?- A: Family
//?- in f1: T: Op<?Y>
//?- &'static _: Loan
//?- in f3: U: Loan<L<'a> = T>
//?- <B as Op<A>>::R == _
//?- A: Op<B>
//?- in f1: A: Fn(?Y) -> _
//?- Box<[Rec<A>]>: Family
//?- in f3: <A as Family>::M<T>: Loan<L<'static> = T>, <A as Family>::M<_> == _
