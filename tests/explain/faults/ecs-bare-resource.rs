// cause: Clock: SystemParam
trait Resource {}
trait SystemParam {}
trait ExclusiveParam {}
struct Res<T>(T);
struct World;
impl<T: Resource> SystemParam for Res<T> {}
impl<A: SystemParam, B: SystemParam> SystemParam for (A, B) {}

trait ParamFunction<M> {}
impl<F: FnMut(A), A: SystemParam> ParamFunction<fn(A)> for F {}
impl<F: FnMut(A, B), A: SystemParam, B: SystemParam> ParamFunction<fn(A, B)> for F {}
trait ExclusiveFunction<M> {}
impl<F: FnMut(&mut World, A), A: ExclusiveParam> ExclusiveFunction<fn(A)> for F {}

trait System {}
trait IntoSystem<M> {}
struct Plain;
struct Exclusive;
impl<S: System> IntoSystem<()> for S {}
impl<M, F: ExclusiveFunction<M>> IntoSystem<(Exclusive, M)> for F {}
impl<M, F: ParamFunction<M>> IntoSystem<(Plain, M)> for F {}
trait IntoConfig<M> {}
impl<M, S: IntoSystem<M>> IntoConfig<M> for S {}

struct Score;
struct Clock;
impl Resource for Score {}
impl Resource for Clock {}
fn tick(_: Res<Score>, _: Clock) {}
fn add<M>(_: impl IntoConfig<M>) {}
fn main() { add(tick) }
//?- fn(Res<Score>, Clock): IntoConfig<_>
