trait Loop {} impl<T> Loop for Box<T> where Box<T>: Loop {}
trait Pick<T> {} impl<T: Loop> Pick<u8> for T {} impl<T> Pick<i8> for T {}
//?- Box<u8>: Pick<_>
