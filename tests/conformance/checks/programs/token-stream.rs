#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Word,
    Number,
    Symbol(char),
    Space,
}

#[derive(Debug, Clone, Copy)]
pub struct Token<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub offset: usize,
}

pub struct Lexer<'s> {
    source: &'s str,
    offset: usize,
}

impl<'s> Lexer<'s> {
    fn span(&self, keep: impl Fn(char) -> bool) -> usize {
        let rest = &self.source[self.offset..];
        rest.char_indices()
            .find(|&(_, c)| !keep(c))
            .map_or(rest.len(), |(i, _)| i)
    }
}

impl<'s> Iterator for Lexer<'s> {
    type Item = Token<'s>;
    fn next(&mut self) -> Option<Token<'s>> {
        let first = self.source[self.offset..].chars().next()?;
        let (kind, length) = match first {
            'a'..='z' | 'A'..='Z' | '_' => {
                (Kind::Word, self.span(|c| c.is_alphanumeric() || c == '_'))
            }
            '0'..='9' => (Kind::Number, self.span(char::is_numeric)),
            c if c.is_whitespace() => (Kind::Space, self.span(char::is_whitespace)),
            c => (Kind::Symbol(c), c.len_utf8()),
        };
        let offset = self.offset;
        self.offset += length;
        Some(Token {
            kind,
            text: &self.source[offset..self.offset],
            offset,
        })
    }
}

pub fn tokens(source: &str) -> impl Iterator<Item = Token<'_>> {
    Lexer { source, offset: 0 }.filter(|t| t.kind != Kind::Space)
}

pub fn last_word(source: &str) -> Option<&str> {
    tokens(source)
        .filter(|t| t.kind == Kind::Word)
        .rev()
        .next()
        .map(|t| t.text)
}

pub fn balanced(source: &str) -> bool {
    tokens(source).try_fold(0u32, |depth, t| match t.kind {
        Kind::Symbol('(') => Some(depth + 1),
        Kind::Symbol(')') => depth.checked_sub(1),
        _ => Some(depth),
    }) == Some(0)
}
