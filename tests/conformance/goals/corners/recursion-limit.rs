#![recursion_limit = "8"]
trait Nat {} impl Nat for () {} impl<N: Nat> Nat for (N,) {} impl<N: Nat> Nat for W<N> {} impl<N: Nat + ?Sized> Nat for *const N {}
struct W<T>(T); struct P<T>(*const T); impl<N: Nat> Nat for P<N> {}
trait Any<T> {} impl<T> Any<u8> for T {}
trait Out { type O; } impl Out for () { type O = u8; } impl<N: Out> Out for P<N> { type O = N::O; }
trait Two<T> {} impl Two<u8> for () {} impl<T, N: Two<T>> Two<T> for P<N> {}
//?- (((((((),),),),),),): Nat
//?- W<W<W<W<W<W<()>>>>>>: Nat
//?- P<P<P<P<P<P<()>>>>>>: Nat
//?- *const *const *const *const *const *const (): Nat
//?- P<P<P<P<P<P<()>>>>>>: Two<_>
//?- ((((((((),),),),),),),): Nat
//?- W<W<W<W<W<W<W<()>>>>>>>: Nat
//?- P<P<P<P<P<P<P<()>>>>>>>: Nat
//?- *const *const *const *const *const *const *const (): Nat
//?- P<P<P<P<P<P<P<()>>>>>>>: Two<_>
//?- (((((((((),),),),),),),),): Nat
//?- W<W<W<W<W<W<W<W<()>>>>>>>>: Nat
//?- P<P<P<P<P<P<P<P<()>>>>>>>>: Nat
//?- *const *const *const *const *const *const *const *const (): Nat
//?- P<P<P<P<P<P<P<P<()>>>>>>>>: Two<_>
//?- ((((((((((),),),),),),),),),): Nat
//?- W<W<W<W<W<W<W<W<W<()>>>>>>>>>: Nat
//?- P<P<P<P<P<P<P<P<P<()>>>>>>>>>: Nat
//?- *const *const *const *const *const *const *const *const *const (): Nat
//?- P<P<P<P<P<P<P<P<P<()>>>>>>>>>: Two<_>
//?- P<P<P<()>>>: Out<O = u8>
//?- P<P<P<P<()>>>>: Out<O = u8>
//?- P<P<P<P<P<()>>>>>: Out<O = u8>
//?- P<P<P<P<P<P<()>>>>>>: Out<O = u8>
//?- P<P<P<P<P<P<P<()>>>>>>>: Out<O = u8>
//?- P<P<P<P<P<P<P<P<()>>>>>>>>: Out<O = u8>
//?- P<P<P<P<P<P<P<P<P<()>>>>>>>>>: Out<O = u8>
