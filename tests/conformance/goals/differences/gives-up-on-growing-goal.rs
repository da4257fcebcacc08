trait Value<T> {} impl Value<u8> for () {}
impl<T> Value<Vec<T>> for () where (): Value<T> {}
//?- (): Value<_>
