// cause: Sqlite: SupportsReturning
trait Backend {}
trait SupportsReturning {}
struct Pg;
struct Sqlite;
impl Backend for Pg {}
impl Backend for Sqlite {}
impl SupportsReturning for Pg {}

trait Fragment<Db> {}
trait Column {}
impl<Db: Backend, C: Column> Fragment<Db> for C {}
struct Id;
impl Column for Id {}
struct Returning<C>(C);
struct Insert<V, R>(V, R);
struct With<Q>(Q);
impl<Db: SupportsReturning, C: Fragment<Db>> Fragment<Db> for Returning<C> {}
impl<Db, V: Fragment<Db>, R: Fragment<Db>> Fragment<Db> for Insert<V, R> {}
impl<Db, Q: Fragment<Db>> Fragment<Db> for With<Q> {}

trait Connection { type Db; }
struct File;
impl Connection for File { type Db = Sqlite; }
trait Execute<C> {}
impl<C: Connection, Q: Fragment<C::Db>> Execute<C> for Q {}

fn execute(_: impl Execute<File>) {}
fn main() { execute(With(Insert(Id, Returning(Id)))) }
//?- With<Insert<Id, Returning<Id>>>: Execute<File>
