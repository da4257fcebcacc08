use std::collections::HashSet;
use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Seat {
    pub row: u8,
    pub letter: char,
}

impl fmt::Display for Seat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.row, self.letter)
    }
}

pub struct Cabin {
    rows: u8,
    taken: HashSet<Seat>,
}

impl Cabin {
    pub fn seats(&self) -> impl Iterator<Item = Seat> {
        (1..=self.rows).flat_map(|row| "ABCDEF".chars().map(move |letter| Seat { row, letter }))
    }
    pub fn free(&self) -> impl Iterator<Item = Seat> + '_ {
        self.seats().filter(|seat| !self.taken.contains(seat))
    }
    pub fn labels(&self) -> impl Iterator<Item = String> + '_ {
        self.taken.iter().map(|seat| seat.letter)
    }
    pub fn book_together(&mut self, party: usize) -> Option<Vec<Seat>> {
        let free: Vec<Seat> = self.free().collect();
        let block = free
            .windows(party)
            .find(|w| w.iter().all(|s| s.row == w[0].row))?;
        self.taken.extend(block);
        Some(block.to_vec())
    }
    pub fn load(&self) -> f32 {
        self.taken.len() as f32 / self.seats().count() as f32
    }
}

pub fn tickets(cabin: &mut Cabin, parties: &[usize]) -> Vec<String> {
    parties
        .iter()
        .filter_map(|&party| cabin.book_together(party))
        .map(|seats| format!("{} to {}", seats[0], seats[seats.len() - 1]))
        .collect()
}
