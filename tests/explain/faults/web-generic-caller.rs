// cause: T: Serialize
trait Serialize {}
impl Serialize for u32 {}
impl<T: Serialize> Serialize for Vec<T> {}
struct Page<T>(Vec<T>, u32);
impl<T> Serialize for Page<T> where Vec<T>: Serialize {}

trait Responder {}
trait Template {}
struct Json<T>(T);
impl<T: Serialize> Responder for Json<T> {}
impl<T: Template> Responder for T {}
struct Cached<R>(R);
impl<R: Responder> Responder for Cached<R> {}

fn send(_: impl Responder) {}
fn list<T: Clone>(page: Page<T>) { send(Cached(Json(page))) }
//?- in list: Cached<Json<Page<T>>>: Responder
