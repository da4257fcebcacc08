#![recursion_limit = "8"]
trait Nat {} impl Nat for () {} impl<N: Nat> Nat for (N,) {}
//?- (((((((((),),),),),),),),): Nat
