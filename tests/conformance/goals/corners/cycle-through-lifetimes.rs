struct B(Box<C>);
struct C(Option<Box<B>>, u8);
trait Flag {}
trait Tri<T, U> {}
trait Out { type O: Flag; }
trait Next: Out { type N; }
trait View<'a> { type V; }
impl<'a, U> View<'a> for U where &'static B: View<'a>, U: for<'h> Tri<U, U> { type V = <&'static B as View<'a>>::V; }
fn f3<'a, 'b, T, U>() {}
//?- in f3: T: for<'h> View<'h>
