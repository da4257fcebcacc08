// cause: Router: Clone
trait Service<Req> { type Response; }
trait Layer<S> { type Service; }

struct Request;
struct Router;
impl Service<Request> for Router { type Response = String; }

struct Retry<S>(S);
struct Timeout<S>(S);
struct Trace<S>(S);
impl<R, S: Service<R> + Clone> Service<R> for Retry<S> { type Response = S::Response; }
impl<R, S: Service<R>> Service<R> for Timeout<S> { type Response = Option<S::Response>; }
impl<R, S: Service<R>> Service<R> for Trace<S> { type Response = S::Response; }

struct RetryLayer;
struct TimeoutLayer;
struct TraceLayer;
struct Stack<A, B>(A, B);
impl<S> Layer<S> for RetryLayer { type Service = Retry<S>; }
impl<S> Layer<S> for TimeoutLayer { type Service = Timeout<S>; }
impl<S> Layer<S> for TraceLayer { type Service = Trace<S>; }
impl<S, A: Layer<S>, B: Layer<A::Service>> Layer<S> for Stack<A, B> { type Service = B::Service; }

trait Serves<S> {}
impl<S, L: Layer<S>> Serves<S> for L where L::Service: Service<Request> {}

fn serve(_: impl Serves<Router>) {}
fn main() { serve(Stack(RetryLayer, Stack(TimeoutLayer, TraceLayer))) }
//?- Stack<RetryLayer, Stack<TimeoutLayer, TraceLayer>>: Serves<Router>
