use std::collections::BTreeMap;
use std::iter::Peekable;
use std::str::Chars;

#[derive(Debug, Clone, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Json>),
    Object(BTreeMap<String, Json>),
}

#[derive(Debug)]
pub enum Error {
    End,
    Unexpected(char),
    Number(std::num::ParseFloatError),
}

pub struct Reader<'a> {
    chars: Peekable<Chars<'a>>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            chars: text.chars().peekable(),
        }
    }
    fn peek(&mut self) -> Result<char, Error> {
        while self.chars.next_if(|c| c.is_whitespace()).is_some() {}
        self.chars.peek().copied().ok_or(Error::End)
    }
    fn expect(&mut self, word: &str) -> Result<(), Error> {
        for wanted in word.chars() {
            match self.chars.next() {
                Some(c) if c == wanted => {}
                Some(c) => return Err(Error::Unexpected(c)),
                None => return Err(Error::End),
            }
        }
        Ok(())
    }
    fn text(&mut self) -> Result<String, Error> {
        self.expect("\"")?;
        Ok(self.chars.by_ref().take_while(|&c| c != '"').collect())
    }
    fn separated<T, C: FromIterator<T>>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<C, Error> {
        self.chars.next();
        let mut items = vec![];
        while self.peek()? != close {
            items.push(item(self)?);
            self.chars.next_if_eq(&',');
        }
        self.chars.next();
        Ok(items.into_iter().collect())
    }
    pub fn value(&mut self) -> Result<Json, Error> {
        Ok(match self.peek()? {
            'n' => self.expect("null").map(|()| Json::Null)?,
            't' => self.expect("true").and(Ok(Json::Bool(true)))?,
            '"' => Json::Text(self.text()?),
            '[' => Json::List(self.separated(']', Self::value)?),
            '{' => Json::Object(self.separated('}', |r| {
                let key = r.text()?;
                r.expect(":")?;
                Ok((key, r.value()?))
            })?),
            '-' | '0'..='9' => {
                let digits: String = std::iter::from_fn(|| {
                    self.chars
                        .next_if(|c| "+-.e".contains(*c) || c.is_ascii_digit())
                })
                .collect();
                Json::Number(digits.parse().map_err(Error::Number)?)
            }
            other => return Err(Error::Unexpected(other)),
        })
    }
}
