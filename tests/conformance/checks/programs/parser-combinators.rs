pub type Parsed<'a, T> = Option<(T, &'a str)>;

pub trait Parser<'a, T> {
    fn parse(&self, input: &'a str) -> Parsed<'a, T>;
    fn map<U, F>(self, f: F) -> Boxed<'a, U>
    where
        Self: Sized + 'a,
        F: Fn(T) -> U + 'a,
    {
        Boxed(Box::new(move |input| {
            self.parse(input).map(|(v, rest)| (f(v), rest))
        }))
    }
}

impl<'a, T, F: Fn(&'a str) -> Parsed<'a, T>> Parser<'a, T> for F {
    fn parse(&self, input: &'a str) -> Parsed<'a, T> {
        self(input)
    }
}

pub struct Boxed<'a, T>(Box<dyn Fn(&'a str) -> Parsed<'a, T> + 'a>);

impl<'a, T> Parser<'a, T> for Boxed<'a, T> {
    fn parse(&self, input: &'a str) -> Parsed<'a, T> {
        (self.0)(input)
    }
}

pub fn tag<'a>(word: &'static str) -> impl Parser<'a, ()> {
    move |input: &'a str| input.strip_prefix(word).map(|rest| ((), rest))
}

pub fn number(input: &str) -> Parsed<'_, u32> {
    let end = input
        .find(|c: char| !c.is_ascii_digit())
        .unwrap_or(input.len());
    let (digits, rest) = input.split_at(end);
    Some((digits.parse().ok()?, rest))
}

pub fn pair<'a, A, B>(a: impl Parser<'a, A>, b: impl Parser<'a, B>) -> impl Parser<'a, (A, B)> {
    move |input| {
        let (x, input) = a.parse(input)?;
        let (y, input) = b.parse(input)?;
        Some(((x, y), input))
    }
}

pub fn many<'a, T, P: Parser<'a, T>>(p: P) -> impl Parser<'a, Vec<T>> {
    move |mut input| {
        let mut all = Vec::new();
        while let Some((v, rest)) = p.parse(input) {
            all.push(v);
            input = rest;
        }
        Some((all, input))
    }
}

pub fn version(text: &str) -> Option<Vec<u32>> {
    let tail = many(pair(tag("."), number).map(|(_, n)| n));
    let ((first, mut rest), _) = pair(number, tail).parse(text)?;
    rest.insert(0, first);
    Some(rest)
}
