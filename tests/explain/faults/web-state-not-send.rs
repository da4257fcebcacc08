// cause: Rc<String>: Send
use std::rc::Rc;
use std::sync::{Arc, Mutex};

trait Extract {}
struct Shared<T>(T);
impl<T: Send + Clone> Extract for Shared<T> {}
impl Extract for String {}

trait Service {}
trait IntoService<M> {}
impl<S: Service> IntoService<()> for S {}
impl<F: Fn(A), A: Extract> IntoService<(A,)> for F {}
impl<F: Fn(A, B), A: Extract, B: Extract> IntoService<(A, B)> for F {}

struct Templates { header: Rc<String> }
struct Site { pages: Vec<Templates>, hits: u64 }
fn index(_: String, _: Shared<Arc<Mutex<Site>>>) {}
fn route<M>(_: impl IntoService<M>) {}
fn main() { route(index) }
//?- fn(String, Shared<Arc<Mutex<Site>>>): IntoService<_>
