// An impl whose bounds need its own associated type: a bound that fails is reported before the cycle.
trait Out { type O; }
trait Accepts<T> {}
impl<T> Accepts<T> for u8 {}
impl<U> Out for U where U: Out, U: Accepts<<U as Out>::O> { type O = u8; }
//?- i8: Out
//?- <i8 as Out>::O == _
