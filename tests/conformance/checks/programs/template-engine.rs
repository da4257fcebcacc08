use std::collections::HashMap;

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Hole { name: String, filters: Vec<String> },
}

pub type Filter = fn(&str) -> String;

pub struct Engine {
    filters: HashMap<&'static str, Filter>,
}

fn reverse(text: &str) -> String {
    text.chars().rev().collect()
}

pub fn compile(mut source: &str) -> Result<Vec<Piece>, usize> {
    let total = source.len();
    let mut pieces = Vec::new();
    while let Some((before, after)) = source.split_once("{{") {
        let (inside, rest) = after.split_once("}}").ok_or(total - after.len())?;
        let mut words = inside.split('|').map(|w| w.trim().to_string());
        pieces.extend([
            Piece::Text(before.into()),
            Piece::Hole {
                name: words.next().unwrap_or_default(),
                filters: words.collect(),
            },
        ]);
        source = rest;
    }
    pieces.push(Piece::Text(source.to_owned()));
    Ok(pieces)
}

impl Engine {
    pub fn new() -> Engine {
        let mut filters: HashMap<_, Filter> = HashMap::new();
        filters.insert("upper", str::to_uppercase);
        filters.insert("reverse", reverse);
        filters.insert("trim", |s| s.trim().into());
        Engine { filters }
    }
    pub fn render(&self, pieces: &[Piece], values: &HashMap<String, String>) -> Option<String> {
        pieces
            .iter()
            .map(|piece| match piece {
                Piece::Text(text) => Some(text.clone()),
                Piece::Hole { name, filters } => filters
                    .iter()
                    .try_fold(values.get(name)?.clone(), |text, filter| {
                        Some(self.filters.get(filter)?(&text))
                    }),
            })
            .collect()
    }
}
