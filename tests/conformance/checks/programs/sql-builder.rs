use std::fmt::Write;
use std::marker::PhantomData;

pub trait SqlType {}
pub struct Integer;
pub struct Text;
pub struct Boolean;
impl SqlType for Integer {}
impl SqlType for Text {}
impl SqlType for Boolean {}

pub trait Expression: Sized {
    type Type: SqlType;
    fn write(&self, out: &mut String);
    fn eq<R: Expression<Type = Self::Type>>(self, other: R) -> Infix<Self, R> {
        Infix(self, "=", other)
    }
    fn and<R>(self, other: R) -> Infix<Self, R>
    where
        Self: Expression<Type = Boolean>,
        R: Expression<Type = Boolean>,
    {
        Infix(self, "AND", other)
    }
}

pub struct Column<T>(&'static str, PhantomData<T>);
pub struct Infix<L, R>(L, &'static str, R);

impl<T: SqlType> Expression for Column<T> {
    type Type = T;
    fn write(&self, out: &mut String) {
        out.push_str(self.0)
    }
}
impl Expression for i32 {
    type Type = Integer;
    fn write(&self, out: &mut String) {
        write!(out, "{self}").unwrap()
    }
}
impl Expression for &str {
    type Type = Text;
    fn write(&self, out: &mut String) {
        *out += &format!("'{}'", self.replace('\'', "''"))
    }
}
impl<L: Expression, R: Expression> Expression for Infix<L, R> {
    type Type = Boolean;
    fn write(&self, out: &mut String) {
        self.0.write(out);
        out.extend([" ", self.1, " "]);
        self.2.write(out);
    }
}

const AGE: Column<Integer> = Column("age", PhantomData);
const NAME: Column<Text> = Column("name", PhantomData);

pub fn select(filter: impl Expression<Type = Boolean>) -> String {
    let mut sql = "SELECT * FROM people WHERE ".to_string();
    filter.write(&mut sql);
    sql
}

pub fn adults_named(name: &str) -> String {
    let by_age = AGE.eq("18");
    select(NAME.eq(name).and(by_age))
}
