pub trait Rule {
    type Input: ?Sized;
    fn check(&self, input: &Self::Input) -> Result<(), String>;
    fn and<R: Rule<Input = Self::Input>>(self, other: R) -> Both<Self, R>
    where
        Self: Sized,
    {
        Both(self, other)
    }
}

pub struct Both<A, B>(A, B);
pub struct NotEmpty;
pub struct MaxLength(usize);
pub struct Within<T>(std::ops::RangeInclusive<T>);

impl<A: Rule, B: Rule<Input = A::Input>> Rule for Both<A, B> {
    type Input = A::Input;
    fn check(&self, input: &A::Input) -> Result<(), String> {
        self.0.check(input).and_then(|_| self.1.check(input))
    }
}

impl Rule for NotEmpty {
    type Input = str;
    fn check(&self, input: &str) -> Result<(), String> {
        if input.trim().is_empty() {
            Err("is empty".into())
        } else {
            Ok(())
        }
    }
}

impl Rule for MaxLength {
    type Input = str;
    fn check(&self, input: &str) -> Result<(), String> {
        match input.len().saturating_sub(self.0) {
            0 => Ok(()),
            over => Err(format!("{over} too long")),
        }
    }
}

impl<T: PartialOrd + std::fmt::Debug> Rule for Within<T> {
    type Input = T;
    fn check(&self, input: &T) -> Result<(), String> {
        self.0
            .contains(input)
            .then_some(())
            .ok_or_else(|| format!("{input:?} not in {:?}", self.0))
    }
}

pub struct Signup {
    pub name: String,
    pub age: u8,
}

pub fn problems(form: &Signup) -> Vec<String> {
    let name = NotEmpty.and(Within(1..=20usize));
    let age = Within(18..=120);
    [name.check(&form.name), age.check(&form.age)]
        .into_iter()
        .filter_map(Result::err)
        .collect()
}
