// cause: DbError: Display
use std::fmt::Display;

trait IntoResponse {}
trait ResponseError {}
struct Failure<E>(E);
impl<E: Display> ResponseError for Failure<E> {}
impl IntoResponse for () {}
impl IntoResponse for String {}
impl<T: IntoResponse, E: ResponseError> IntoResponse for Result<T, E> {}
impl<T: IntoResponse> IntoResponse for (u16, T) {}

trait Endpoint<A> {}
impl<F: Fn() -> R, R: IntoResponse> Endpoint<()> for F {}
impl<F: Fn(u32) -> R, R: IntoResponse> Endpoint<(u32,)> for F {}

#[derive(Debug)]
struct DbError;
fn show(_: u32) -> Result<(u16, String), Failure<DbError>> { Err(Failure(DbError)) }
fn get<A>(_: impl Endpoint<A>) {}
fn main() { get(show) }
//?- fn(u32) -> Result<(u16, String), Failure<DbError>>: Endpoint<_>
