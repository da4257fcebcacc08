// cause: Money: ToSql<Numeric>
struct Numeric;
trait Expression { type Sql; }
trait ToSql<S> {}
impl ToSql<Numeric> for i64 {}
impl<S, T: ToSql<S>> ToSql<S> for &T {}

struct AsColumn;
struct AsValue;
trait Operand<S, M> {}
impl<S, E: Expression<Sql = S>> Operand<S, AsColumn> for E {}
struct Value<T>(T);
impl<S, T: ToSql<S>> Operand<S, AsValue> for Value<T> {}

struct Price;
impl Expression for Price { type Sql = Numeric; }
trait Condition<M> {}
struct Above<L, R>(L, R);
struct Not<C>(C);
impl<M, L: Expression, R: Operand<L::Sql, M>> Condition<M> for Above<L, R> {}
impl<M, C: Condition<M>> Condition<M> for Not<C> {}

struct Money;
fn filter<M>(_: impl Condition<M>) {}
fn main() { filter(Not(Above(Price, Value(&Money)))) }
//?- Not<Above<Price, Value<&Money>>>: Condition<_>
