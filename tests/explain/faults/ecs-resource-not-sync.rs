// cause: RefCell<Vec<u8>>: Sync
use std::cell::RefCell;

trait Resource {}
impl<T: Send + Sync + 'static> Resource for T {}
trait Param {}
struct Res<T>(T);
struct Local<T>(T);
impl<T: Resource> Param for Res<T> {}
impl<T: Default> Param for Local<T> {}

trait System {}
trait IntoSystem<M> {}
impl<S: System> IntoSystem<()> for S {}
impl<F: FnMut(A, B), A: Param, B: Param> IntoSystem<fn(A, B)> for F {}

trait Schedulable<M> {}
struct Single<M>(M);
impl<M, S: IntoSystem<M>> Schedulable<Single<M>> for S {}
impl<M, N, A: Schedulable<M>, B: Schedulable<N>> Schedulable<(M, N)> for (A, B) {}

struct Mixer { buffer: RefCell<Vec<u8>> }
struct Audio { mixer: Box<Mixer> }
fn count(_: Local<u32>, _: Res<u64>) {}
fn play(_: Local<u8>, _: Res<Audio>) {}
fn add<M>(_: impl Schedulable<M>) {}
fn main() { add((count, play)) }
//?- (fn(Local<u32>, Res<u64>), fn(Local<u8>, Res<Audio>)): Schedulable<_>
