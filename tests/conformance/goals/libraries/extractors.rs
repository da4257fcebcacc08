// Handlers, extractors and middleware, in the manner of web frameworks.
use std::convert::Infallible;
use std::future::{Future, Ready};
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;
struct Request;
struct Response;
mod private {
    pub enum ViaParts {}
    pub enum ViaRequest {}
}
trait IntoResponse {}
impl IntoResponse for () {}
impl IntoResponse for String {}
impl IntoResponse for &'static str {}
impl IntoResponse for Infallible {}
impl<T: IntoResponse, E: IntoResponse> IntoResponse for Result<T, E> {}
impl<R: IntoResponse> IntoResponse for (u16, R) {}
trait FromRef<T> {}
impl<T: Clone> FromRef<T> for T {}
trait FromParts<S>: Sized { type Rejection: IntoResponse; }
trait FromRequest<S, M = private::ViaRequest>: Sized { type Rejection: IntoResponse; }
impl<S: Send + Sync, T: FromParts<S>> FromRequest<S, private::ViaParts> for T { type Rejection = <T as FromParts<S>>::Rejection; }
struct State<T>(T);
struct Path<T>(T);
struct Json<T>(T);
#[derive(Clone)]
struct Pool;
#[derive(Clone)]
struct App(Arc<Pool>);
impl FromRef<App> for Pool {}
impl<Outer, Inner: FromRef<Outer>> FromParts<Outer> for State<Inner> { type Rejection = Infallible; }
impl<S, T: std::str::FromStr + Send> FromParts<S> for Path<T> { type Rejection = String; }
impl<S, T: FromParts<S>> FromParts<S> for Result<T, T::Rejection> { type Rejection = Infallible; }
impl<S, T: Default> FromRequest<S> for Json<T> { type Rejection = (u16, String); }
trait Handler<T, S>: Clone + Send + 'static { type Future: Future + Send; }
macro_rules! handler {
    ([$($ty:ident),*], $last:ident) => {
        impl<F, Fut, S, Res, M, $($ty,)* $last> Handler<(M, $($ty,)* $last,), S> for F
        where
            F: FnOnce($($ty,)* $last) -> Fut + Clone + Send + 'static,
            Fut: Future<Output = Res> + Send,
            Res: IntoResponse,
            $($ty: FromParts<S> + Send,)*
            $last: FromRequest<S, M> + Send,
        {
            type Future = Fut;
        }
    };
}
handler!([], T1);
handler!([T1], T2);
handler!([T1, T2], T3);
trait Service<R> { type Response; type Error; type Future: Future<Output = Result<Self::Response, Self::Error>>; }
trait Layer<S> { type Service; }
struct Echo;
struct Timeout<S>(S);
struct TimeoutLayer;
struct Identity;
struct Stack<Inner, Outer>(Inner, Outer);
type BoxError = Box<dyn std::error::Error + Send + Sync>;
type BoxFuture<T> = Pin<Box<dyn Future<Output = T> + Send>>;
impl Service<Request> for Echo { type Response = Response; type Error = Infallible; type Future = Ready<Result<Response, Infallible>>; }
impl<R, S: Service<R>> Service<R> for Timeout<S> where S::Error: Into<BoxError> {
    type Response = S::Response;
    type Error = BoxError;
    type Future = BoxFuture<Result<S::Response, BoxError>>;
}
impl<S> Layer<S> for TimeoutLayer { type Service = Timeout<S>; }
impl<S> Layer<S> for Identity { type Service = S; }
impl<S, Inner: Layer<S>, Outer: Layer<Inner::Service>> Layer<S> for Stack<Inner, Outer> { type Service = Outer::Service; }
fn serve<S, L>() where S: Service<Request, Error = Infallible> + Clone, S::Future: Send, L: Layer<S>, L::Service: Service<Request> {}
fn route<H: Handler<T, S>, T, S>() {}
//?- fn(Path<u32>) -> Ready<String>: Handler<_, App>
//?- fn(State<Pool>, Path<u32>, Json<u8>) -> BoxFuture<(u16, &'static str)>: Handler<_, App, Future = _>
//?- fn(Json<u8>, Path<u32>) -> Ready<()>: Handler<_, App>
//?- fn(State<Pool>) -> Ready<()>: Handler<_, _>
//?- fn(State<App>) -> Ready<()>: Handler<_, _>
//?- fn(State<Rc<u8>>) -> Ready<()>: Handler<_, Rc<u8>>
//?- fn(Path<u32>) -> String: Handler<_, App>
//?- fn(Path<u32>) -> Pin<Box<dyn Future<Output = ()>>>: Handler<_, ()>
//?- fn(Result<Path<u8>, _>) -> Ready<Result<(), String>>: Handler<_, ()>
//?- fn(Path<_>) -> Ready<()>: Handler<_, ()>
//?- Json<u8>: FromRequest<App, _, Rejection = _>
//?- <Result<Path<u8>, String> as FromRequest<(), _>>::Rejection == _
//?- Timeout<Timeout<Echo>>: Service<_, Response = _, Error = _>
//?- <Stack<TimeoutLayer, Stack<Identity, TimeoutLayer>> as Layer<Echo>>::Service: Service<Request, Future: Send>
//?- <Stack<Identity, TimeoutLayer> as Layer<_>>::Service == Timeout<Echo>
//?- <Timeout<Echo> as Service<Request>>::Future: Future<Output = Result<_, _>> + Unpin
//?- in serve: Timeout<S>: Service<_, Response = _>
//?- in serve: Timeout<L::Service>: Service<Request>
//?- in serve: S::Future: Future<Output = Result<_, _>> + Send
//?- in serve: <L::Service as Service<Request>>::Future: Send
//?- in serve: L: Layer<_, Service = _>
//?- in route: H: Handler<_, _, Future: Send> + 'static
//?- in route: T: 'static
