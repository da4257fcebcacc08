// cause: Text: Summable
struct Integer;
struct Text;
trait Summable {}
impl Summable for Integer {}
trait Expression { type Sql; }
struct Age;
struct Name;
impl Expression for Age { type Sql = Integer; }
impl Expression for Name { type Sql = Text; }
struct Sum<E>(E);
struct Alias<E>(E);
impl<E: Expression> Expression for Sum<E> where E::Sql: Summable { type Sql = E::Sql; }
impl<E: Expression> Expression for Alias<E> { type Sql = E::Sql; }

trait Selection {}
impl<E: Expression> Selection for E {}
struct Both<A, B>(A, B);
impl<A: Selection, B: Selection> Selection for Both<A, B> {}

fn select(_: impl Selection) {}
fn main() { select(Both(Sum(Age), Alias(Sum(Name)))) }
//?- Both<Sum<Age>, Alias<Sum<Name>>>: Selection
