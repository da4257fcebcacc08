// cause: Mailer: FromRef<App>
trait FromRef<S> {}
trait FromParts<S> {}
struct State<T>(T);
impl<S, T: FromRef<S>> FromParts<S> for State<T> {}
impl<S, T: FromParts<S>> FromParts<S> for Option<T> {}
impl<S, A: FromParts<S>, B: FromParts<S>> FromParts<S> for (A, B) {}

trait Handler<T, S> {}
trait Static {}
struct AsIs;
impl<S, T: Static> Handler<AsIs, S> for T {}
impl<S, F: Fn(A), A: FromParts<S>> Handler<(A,), S> for F {}

struct App;
struct Pool;
struct Mailer;
impl FromRef<App> for Pool {}
fn invite(_: (State<Pool>, Option<State<Mailer>>)) {}
fn on<T>(_: impl Handler<T, App>) {}
fn main() { on(invite) }
//?- fn((State<Pool>, Option<State<Mailer>>)): Handler<_, App>
