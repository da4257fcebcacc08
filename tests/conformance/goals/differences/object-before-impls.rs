trait Tagged<T> {}
impl<T: ?Sized> Tagged<u8> for T {}
//?- dyn Tagged<u8>: Tagged<_>
