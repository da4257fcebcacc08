use std::collections::HashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Base {
    A,
    C,
    G,
    T,
}

impl TryFrom<char> for Base {
    type Error = char;
    fn try_from(c: char) -> Result<Base, char> {
        Ok(match c.to_ascii_uppercase() {
            'A' => Base::A,
            'C' => Base::C,
            'G' => Base::G,
            'T' => Base::T,
            other => Err(other)?,
        })
    }
}

impl Base {
    pub fn paired(self) -> Base {
        [Base::T, Base::G, Base::C, Base::A][self as usize]
    }
}

pub fn strand(text: &str) -> Result<Vec<Base>, char> {
    text.chars()
        .filter(|c| !c.is_whitespace())
        .map(TryInto::try_into)
        .collect()
}

pub fn reverse_complement(strand: &[Base]) -> Vec<Base> {
    strand.iter().rev().map(Base::paired).collect()
}

pub fn packed(strand: &[Base]) -> Vec<u8> {
    strand
        .chunks(4)
        .map(|four| four.iter().fold(0, |byte, &b| byte << 2 | b as u8))
        .collect()
}

pub fn repeats(strand: &[Base], k: usize) -> Vec<&[Base]> {
    let mut counts = HashMap::new();
    for word in strand.windows(k) {
        *counts.entry(word).or_insert(0) += 1;
    }
    counts.retain(|_, n| *n > 1);
    counts.into_keys().collect()
}
