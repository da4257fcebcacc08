// cause: Hit: Clone
trait Event {}
trait Broadcast {}
impl<E: Event + Clone> Broadcast for E {}
struct Delayed<E>(E);
impl<E: Broadcast> Broadcast for Delayed<E> {}

trait Param {}
trait Singleton {}
struct Writer<E>(E);
impl<S: Singleton> Param for S {}
impl<E: Broadcast> Param for Writer<E> {}

trait Observer<M> {}
struct Trigger<E>(E);
impl<F: Fn(Trigger<E>), E: Event> Observer<(E,)> for F {}
impl<F: Fn(Trigger<E>, P), E: Event, P: Param> Observer<(E, P)> for F {}

#[derive(Clone)]
struct Click;
struct Hit;
impl Event for Click {}
impl Event for Hit {}
fn relay(_: Trigger<Click>, _: Writer<Delayed<Hit>>) {}
fn observe<M>(_: impl Observer<M>) {}
fn main() { observe(relay) }
//?- fn(Trigger<Click>, Writer<Delayed<Hit>>): Observer<_>
