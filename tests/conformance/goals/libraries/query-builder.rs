// Typed SQL expressions, in the manner of query builders.
use std::marker::PhantomData;
struct Integer; struct Text; struct Bool; struct Nullable<T>(T);
trait SqlType { type IsNull; }
struct NotNull; struct IsNullable;
macro_rules! not_null { ($($t:ty),+) => { $(impl SqlType for $t { type IsNull = NotNull; })+ } }
not_null!(Integer, Text, Bool);
impl<T: SqlType<IsNull = NotNull>> SqlType for Nullable<T> { type IsNull = IsNullable; }
trait Expression { type SqlType; }
trait AsExpression<T> { type Expression: Expression<SqlType = T>; }
struct Bound<S, T>(S, T);
impl<S, T> Expression for Bound<S, T> { type SqlType = S; }
impl<E: Expression> AsExpression<E::SqlType> for E { type Expression = E; }
impl AsExpression<Integer> for i32 { type Expression = Bound<Integer, i32>; }
impl AsExpression<Nullable<Integer>> for i32 { type Expression = Bound<Nullable<Integer>, i32>; }
impl<'a> AsExpression<Text> for &'a str { type Expression = Bound<Text, &'a str>; }
struct Eq<L, R>(L, R);
impl<L: Expression, R: Expression<SqlType = L::SqlType>> Expression for Eq<L, R> { type SqlType = Bool; }
impl<A: Expression, B: Expression> Expression for (A, B) { type SqlType = (A::SqlType, B::SqlType); }
type EqTo<L, R> = Eq<L, <R as AsExpression<<L as Expression>::SqlType>>::Expression>;
struct Never; struct Once; struct Many;
trait Plus<R> { type Output; }
impl<R> Plus<R> for Never { type Output = R; }
impl Plus<Never> for Once { type Output = Once; }
impl Plus<Once> for Once { type Output = Many; }
trait AppearsIn<Table> { type Count; }
struct Join<L, R>(L, R);
impl<T, L: AppearsIn<T>, R: AppearsIn<T>> AppearsIn<T> for Join<L, R> where L::Count: Plus<R::Count> {
    type Count = <L::Count as Plus<R::Count>>::Output;
}
trait OnTable<From>: Expression {}
impl<Q, S, T> OnTable<Q> for Bound<S, T> {}
impl<Q, L: OnTable<Q>, R: OnTable<Q>> OnTable<Q> for Eq<L, R> where Self: Expression {}
macro_rules! table {
    ($name:ident, $other:ident { $($column:ident: $ty:ty),* }) => {
        #[allow(non_camel_case_types)]
        mod $name {
            use super::*;
            pub struct table;
            impl AppearsIn<table> for table { type Count = Once; }
            impl AppearsIn<$other::table> for table { type Count = Never; }
            $(
                pub struct $column;
                impl Expression for $column { type SqlType = $ty; }
                impl<Q: AppearsIn<table, Count = Once>> OnTable<Q> for $column {}
            )*
        }
    };
}
table!(users, posts { id: Integer, name: Text, age: Nullable<Integer> });
table!(posts, users { author: Integer, title: Text });
struct Pg; struct Sqlite;
trait FromSql<S, Db> {}
impl<Db> FromSql<Integer, Db> for i32 {}
impl FromSql<Text, Pg> for String {}
impl<S: SqlType<IsNull = NotNull>, Db, T: FromSql<S, Db>> FromSql<Nullable<S>, Db> for Option<T> {}
impl<SA, SB, Db, A: FromSql<SA, Db>, B: FromSql<SB, Db>> FromSql<(SA, SB), Db> for (A, B) {}
struct Select<From, What>(PhantomData<(From, What)>);
trait Load<Db, Row> {}
impl<F, W: Expression, Db, Row: FromSql<W::SqlType, Db>> Load<Db, Row> for Select<F, W> {}
fn filter<Q, P>() where P: OnTable<Q> + Expression<SqlType = Bool>, Q: AppearsIn<users::table, Count = Once> {}
//?- EqTo<users::id, i32>: OnTable<users::table>
//?- EqTo<users::name, &str> == _
//?- EqTo<users::age, i32>: Expression<SqlType = _>
//?- EqTo<users::name, i32>: Expression
//?- EqTo<posts::author, users::id>: OnTable<users::table>
//?- EqTo<posts::author, users::id>: OnTable<Join<users::table, posts::table>>
//?- users::id: OnTable<Join<users::table, users::table>>
//?- users::id: OnTable<Join<users::table, _>>
//?- Join<users::table, posts::table>: AppearsIn<_, Count = Once>
//?- i32: AsExpression<_>
//?- &str: AsExpression<_, Expression = _>
//?- users::age: AsExpression<_>
//?- Select<users::table, (users::id, users::name)>: Load<_, (i32, String)>
//?- Select<users::table, (users::id, users::name)>: Load<Sqlite, (i32, String)>
//?- Select<users::table, (users::id, users::age)>: Load<Pg, (i32, i32)>
//?- Select<users::table, users::age>: Load<Pg, Option<_>>
//?- (i32, Option<String>): FromSql<_, _>
//?- Nullable<Nullable<Text>>: SqlType
//?- in filter: Eq<P, Bound<_, u8>>: OnTable<Q>
//?- in filter: P: AsExpression<_, Expression = _>
//?- in filter: (users::id, P): Expression<SqlType = _>, users::id: OnTable<Q>
//?- in filter: posts::title: OnTable<Q>
