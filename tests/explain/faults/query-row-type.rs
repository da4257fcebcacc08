// cause: String: FromSql<Timestamp, Pg>
struct Pg;
struct Integer;
struct Text;
struct Timestamp;
struct Nullable<T>(T);
trait FromSql<S, Db> {}
impl FromSql<Integer, Pg> for i32 {}
impl<Db> FromSql<Text, Db> for String {}
impl<S, Db, T: FromSql<S, Db>> FromSql<Nullable<S>, Db> for Option<T> {}

trait FromRow<S, Db> {}
impl<Db, S1, S2, A: FromSql<S1, Db>, B: FromSql<S2, Db>> FromRow<(S1, S2), Db> for (A, B) {}
trait Queryable<S, Db> {}
struct Event;
impl<S, Db> Queryable<S, Db> for Event where (i32, Option<String>): FromRow<S, Db> {}

trait Query { type Sql; }
struct Events;
impl Query for Events { type Sql = (Integer, Nullable<Timestamp>); }
trait LoadAs<U> {}
impl<Q: Query, U: Queryable<Q::Sql, Pg>> LoadAs<U> for Q {}

fn load<U>(_: impl LoadAs<U>) {}
fn main() { load::<Event>(Events) }
//?- Events: LoadAs<Event>
