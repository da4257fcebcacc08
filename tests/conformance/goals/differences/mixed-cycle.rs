trait Portable {} struct Guard<T>(*const T); impl<T: Send> Portable for T {}
unsafe impl<T> Send for Guard<T> where Guard<T>: Portable {}
//?- Guard<u8>: Send
