use std::collections::{HashMap, HashSet};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Isbn(String);

#[derive(Debug, Clone)]
pub struct Book {
    pub isbn: Isbn,
    pub title: String,
    pub authors: Vec<String>,
    pub year: u16,
}

#[derive(Default)]
pub struct Library {
    books: Vec<Book>,
    loans: HashMap<Isbn, (String, u32)>,
}

impl Library {
    pub fn lend(&mut self, isbn: &Isbn, reader: &str, today: u32) -> Result<u32, &str> {
        if !self.books.iter().any(|b| &b.isbn == isbn) {
            return Err("unknown book");
        }
        let (holder, due) = self
            .loans
            .entry(isbn.clone())
            .or_insert((reader.into(), today + 21));
        if holder == reader {
            Ok(*due)
        } else {
            Err(holder)
        }
    }
    pub fn overdue(&self, today: u32) -> HashSet<&str> {
        self.loans
            .values()
            .filter(|(_, due)| due < today)
            .map(|(reader, _)| reader.as_ref())
            .collect()
    }
    pub fn by_author<'a>(&'a self, author: &'a str) -> impl Iterator<Item = &'a Book> + 'a {
        self.books
            .iter()
            .filter(move |b| b.authors.iter().any(|a| a.contains(author)))
    }
    pub fn decades(&self) -> Vec<(u16, usize)> {
        let mut years: Vec<u16> = self.books.iter().map(|b| b.year / 10 * 10).collect();
        years.sort_unstable();
        years
            .chunk_by(|a, b| a == b)
            .map(|run| (run[0], run.len()))
            .collect()
    }
}
