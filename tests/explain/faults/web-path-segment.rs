// cause: Slug: FromStr
use std::str::FromStr;

trait Segment {}
impl<T: FromStr> Segment for T {}

trait Segments {}
impl<A: Segment> Segments for (A,) {}
impl<A: Segment, B: Segment> Segments for (A, B) {}

trait Guard {}
trait Cookie {}
struct Path<T>(T);
impl<T: Segments> Guard for Path<T> {}
impl<T: Cookie> Guard for T {}

trait Route<A> {}
impl<F: Fn(A), A: Guard> Route<(A,)> for F {}
impl<F: Fn(A, B), A: Guard, B: Guard> Route<(A, B)> for F {}

struct Session;
impl Cookie for Session {}
struct Slug(String);
fn article(_: Session, _: Path<(u32, Slug)>) {}
fn mount<A>(_: impl Route<A>) {}
fn main() { mount(article) }
//?- fn(Session, Path<(u32, Slug)>): Route<_>
