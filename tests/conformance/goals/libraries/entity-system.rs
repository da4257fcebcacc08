// Systems whose parameters are fetched from a world, in the manner of game engines.
use std::marker::PhantomData;
trait Component: Send + Sync + 'static {}
trait Resource: Send + Sync + 'static {}
struct Position; struct Velocity; struct Clock; struct Entity;
impl Component for Position {}
impl Component for Velocity {}
impl Resource for Clock {}
trait QueryData { type Item<'w>; type ReadOnly: QueryData; }
impl QueryData for Entity { type Item<'w> = Entity; type ReadOnly = Self; }
impl<T: Component> QueryData for &T { type Item<'w> = &'w T; type ReadOnly = Self; }
impl<'a, T: Component> QueryData for &'a mut T { type Item<'w> = &'w mut T; type ReadOnly = &'a T; }
impl<Q: QueryData> QueryData for Option<Q> { type Item<'w> = Option<Q::Item<'w>>; type ReadOnly = Option<Q::ReadOnly>; }
impl<A: QueryData, B: QueryData> QueryData for (A, B) { type Item<'w> = (A::Item<'w>, B::Item<'w>); type ReadOnly = (A::ReadOnly, B::ReadOnly); }
struct Query<'w, D: QueryData, F = ()>(PhantomData<(&'w (), D, F)>);
struct Res<'w, T: Resource>(&'w T);
trait SystemParam: Sized { type Item<'w>: SystemParam; }
impl<D: QueryData + 'static, F: 'static> SystemParam for Query<'_, D, F> { type Item<'w> = Query<'w, D, F>; }
impl<T: Resource> SystemParam for Res<'_, T> { type Item<'w> = Res<'w, T>; }
type ParamItem<'w, P> = <P as SystemParam>::Item<'w>;
trait ParamFunction<Marker> { type Out; }
macro_rules! function {
    ($($p:ident),*) => {
        impl<Out, Func: Send + Sync + 'static, $($p: SystemParam),*> ParamFunction<fn($($p,)*) -> Out> for Func
        where for<'a> &'a mut Func: FnMut($($p),*) -> Out + FnMut($(ParamItem<$p>),*) -> Out, Out: 'static { type Out = Out; }
    };
}
function!();
function!(A);
function!(A, B);
struct IsFunction; struct IsSystem; struct IsTuple;
trait System {}
struct Boxed;
impl System for Boxed {}
trait IntoSystem<Marker> {}
impl<S: System> IntoSystem<IsSystem> for S {}
impl<M, F: ParamFunction<M, Out = ()>> IntoSystem<(IsFunction, M)> for F {}
impl<MA, MB, A: IntoSystem<MA>, B: IntoSystem<MB>> IntoSystem<(IsTuple, MA, MB)> for (A, B) {}
fn each<'w, D: QueryData>() where for<'x> D::Item<'x>: Clone {}
fn add<M, S: IntoSystem<M>>() {}
//?- fn(): IntoSystem<_>
//?- fn(Res<Clock>): IntoSystem<_>
//?- fn(Res<Clock>, Query<(&'static mut Position, &'static Velocity)>): IntoSystem<_>
//?- fn(Clock): IntoSystem<_>
//?- fn(Res<Clock>) -> u8: IntoSystem<_>
//?- fn(Res<Clock>) -> u8: ParamFunction<_, Out = _>
//?- fn(Res<'static, Clock>): IntoSystem<_>
//?- (Boxed, fn(Query<Entity>)): IntoSystem<_>
//?- (Boxed, (fn(), u8)): IntoSystem<_>
//?- <(&mut Position, Option<&Velocity>) as QueryData>::Item<'static> == _
//?- (&mut Position, Entity): QueryData<ReadOnly = _>
//?- (&Position, &Clock): QueryData
//?- for<'w> <Option<&Position> as QueryData>::Item<'w>: Copy
//?- for<'w> <&mut Position as QueryData>::Item<'w>: Copy
//?- for<'w> <&Position as QueryData>::Item<'w>: 'static
//?- in each: <Option<D> as QueryData>::Item<'w>: Clone
//?- in each: <D::ReadOnly as QueryData>::Item<'w>: Clone
//?- in each: Query<'w, D>: SystemParam
//?- in add: (S, Boxed): IntoSystem<_>
//?- in add: S: ParamFunction<_>
