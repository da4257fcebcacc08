// cause: Cooldown: Default
trait FromWorld {}
impl<T: Default> FromWorld for T {}
trait Param {}
struct Local<T>(T);
struct Commands;
struct ParamSet<T>(T);
impl Param for Commands {}
impl<T: FromWorld> Param for Local<T> {}
impl<A: Param, B: Param> Param for ParamSet<(A, B)> {}

trait Condition<M> {}
impl<F: Fn() -> bool> Condition<()> for F {}
impl<F: Fn(A) -> bool, A: Param> Condition<(A,)> for F {}
struct Not<C>(C);
struct Negated<M>(M);
impl<M, C: Condition<M>> Condition<Negated<M>> for Not<C> {}

struct Cooldown(f32);
fn ready(_: ParamSet<(Commands, Local<[Cooldown; 4]>)>) -> bool { true }
fn run_if<M>(_: impl Condition<M>) {}
fn main() { run_if(Not(ready)) }
//?- Not<fn(ParamSet<(Commands, Local<[Cooldown; 4]>)>) -> bool>: Condition<_>
