// cause: NewUser: Deserialize
trait Deserialize {}
impl Deserialize for String {}
impl<T: Deserialize> Deserialize for Vec<T> {}

trait FromParts<S> {}
trait FromRequest<S, M> {}
struct ViaParts;
struct ViaBody;
impl<S, T: FromParts<S>> FromRequest<S, ViaParts> for T {}

struct Json<T>(T);
struct State<S>(S);
impl<S, T: Deserialize> FromRequest<S, ViaBody> for Json<T> {}
impl<S: Clone> FromParts<S> for State<S> {}

trait Reply {}
impl Reply for String {}

trait Handler<T, S> {}
impl<F: Fn() -> R, R: Reply, S> Handler<(), S> for F {}
impl<F: Fn(A) -> R, R: Reply, A: FromRequest<S, M>, M, S> Handler<(M, A), S> for F {}
impl<F: Fn(A, B) -> R, R: Reply, A: FromParts<S>, B: FromRequest<S, M>, M, S> Handler<(M, A, B), S> for F {}

#[derive(Clone)]
struct App;
struct NewUser;
fn create(_: State<App>, _: Json<Vec<NewUser>>) -> String { String::new() }
fn post<T>(_: impl Handler<T, App>) {}
fn main() { post(create) }
//?- fn(State<App>, Json<Vec<NewUser>>) -> String: Handler<_, App>
