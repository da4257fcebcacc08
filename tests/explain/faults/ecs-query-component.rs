// cause: Velocity: Component
trait Component {}
trait Fetch {}
trait Filter {}
struct Entity;
struct With<T>(T);
impl Fetch for Entity {}
impl<T: Component> Fetch for &T {}
impl<T: Component> Fetch for &mut T {}
impl<T: Fetch> Fetch for Option<T> {}
impl<A: Fetch, B: Fetch, C: Fetch> Fetch for (A, B, C) {}
impl<T: Component> Filter for With<T> {}

trait Param {}
struct Query<D, F>(D, F);
impl<D: Fetch, F: Filter> Param for Query<D, F> {}

trait System {}
trait IntoSystem<M> {}
impl<S: System> IntoSystem<()> for S {}
impl<F: FnMut()> IntoSystem<fn()> for F {}
impl<F: FnMut(A), A: Param> IntoSystem<fn(A)> for F {}

struct Position;
struct Velocity;
struct Player;
impl Component for Position {}
impl Component for Player {}
type Movers = Query<(Entity, &'static mut Position, Option<&'static Velocity>), With<Player>>;
fn advance(_: Movers) {}
fn add<M>(_: impl IntoSystem<M>) {}
fn main() { add(advance) }
//?- fn(Movers): IntoSystem<_>
