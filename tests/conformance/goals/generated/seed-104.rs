#[derive(Clone, Copy)] struct A;
struct B(Box<Rec<B>>);
struct C(Option<Box<B>>, u8);
#[derive(Clone, Copy)] struct W<T>(T);
struct P<T, U>(T, U);
struct Q<T: ?Sized>(Box<T>);
struct Rec<T>(T, Option<Box<Rec<T>>>, Box<W<C>>);
struct N<const K: usize>;
trait Flag {}
trait Out: Flag { type O; }
trait Next { type N; }
trait View<'a> { type V; }
trait Family { type M<G>: Out<O = u8>; }
impl Flag for A {}
impl Flag for W<u8> {}
impl Flag for u8 {}
impl Out for A { type O = *const A; }
impl Next for A { type N = A; }
impl Next for B { type N = Q<Q<u8>>; }
impl<'a> View<'a> for A { type V = A; }
impl<'a> View<'a> for u8 { type V = A; }
unsafe impl<T> Send for P<T, A> where T: Out {}
fn f0<'a, 'b: 'a, T, U>() where U: for<'h> View<'h, V = T>, T: Flag {}
fn f1<'a, 'b: 'a, T, U: ?Sized>() {}
fn f2<'a, 'b: 'a, T, U>() where T: Family, U: Flag, T: Next {}
fn f3<'a, 'b: 'a, T, U>() where T: Next, U: Send {}
//?- <_ as Next>::N == Q<Q<?X>>
//?- in f2: T: Out<O = T>
//?- in f0: T: for<'h> View<'h, V = T>
//?- in f3: T: Next
//?- in f2: T: Family, for<'h> u8: View<'h>
//?- <B as Next>::N == Q<Q<u8>>
//?- <A as Out>::O == _, W<u8>: Flag
//?- in f2: U: Flag
//?- in f2: (dyn View<'a, V = U> + Send): Fn(fn(U) -> U) -> U
//?- in f3: ?Y: Send, U: Family
//?- in f0: U: for<'h> View<'h, V = T>, A: Flag
//?- in f0: u8: Family<M<T> = _>
//?- in f2: u8: Flag
//?- u8: Flag
//?- in f2: U: Family<M<?X> = Q<U>>
//?- W<u8>: Flag
//?- in f2: str: View<'static, V = U>, <W<C> as Next>::N: Family<M<B> = W<C>>
//?- in f0: U: for<'h> View<'h, V = ?Y>
//?- in f3: T: Next, <W<U> as Next>::N: Family<M<_> = W<U>>
//?- <u8 as View<'static>>::V == _
//?- <A as View<'static>>::V == _
//?- in f2: T: Family
//?- in f2: T: Next
//?- in f0: T: Flag
//?- for<'h> _: View<'h>
//?- [A]: Family
//?- for<'h> _: View<'h>, <B as Next>::N == Q<Q<u8>>
//?- in f2: <T as Family>::M<T>: Send, <T as Next>::N: Family<M<?Y> = T>
//?- <A as Next>::N == _
//?- in f2: <C as Family>::M<T>: Send
//?- in f3: _: Send
//?- W<_>: Flag
//?- for<'h> <A as View<'h>>::V == _
//?- in f2: T: Family, <A as Next>::N == _
//?- in f0: U: for<'h> View<'h, V = T>, for<'h> <u8 as View<'h>>::V == A
//?- in f0: <U as View<'a>>::V: for<'h> View<'h, V = ?Y>
//?- <_ as Next>::N == Q<Q<u8>>
//?- A: Next
//?- in f2: <T as Family>::M<T>: Send
//?- in f3: C: Out
//?- for<'h> <u8 as View<'h>>::V == ?Y
//?- A: Out
