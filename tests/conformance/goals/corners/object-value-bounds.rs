// A trait object implements its trait only if the values that it gives meet their bounds.
trait Mark {}
impl Mark for u8 {}
trait Next { type N: Mark; }
//?- dyn Next<N = u8>: Next
//?- dyn Next<N = i8>: Next
//?- dyn Next<N = _>: Next
//?- dyn Next<N = i8> + Send: Send
//?- <dyn Next<N = u8> as Next>::N == _
