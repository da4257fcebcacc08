trait Pick<T> {} trait Small<T> {} trait Signed<T> {} impl Small<u8> for () {} impl Small<u16> for () {} impl Signed<i8> for () {}
impl Pick<u8> for () {} impl<V> Pick<Vec<V>> for () where (): Small<V> + Signed<V> {}
//?- (): Pick<_>
