use std::collections::{HashMap, HashSet};
use std::fmt;

type Cell = (i32, i32);

#[derive(Clone, PartialEq, Default)]
pub struct Board(HashSet<Cell>);

fn neighbours((x, y): Cell) -> impl Iterator<Item = Cell> {
    (-1..=1)
        .flat_map(|dx| (-1..=1).map(move |dy| (dx, dy)))
        .filter(|&d| d != (0, 0))
        .map(move |(dx, dy)| (x + dx, y + dy))
}

impl Board {
    pub fn parse(picture: &str) -> Board {
        Board(
            picture
                .lines()
                .zip(0..)
                .flat_map(|(row, y)| {
                    row.bytes()
                        .zip(0..)
                        .filter(|(b, _)| *b == b'#')
                        .map(move |(_, x)| (x, y))
                })
                .collect(),
        )
    }
    pub fn step(&self) -> Board {
        let mut counts = HashMap::<_, u8>::new();
        for cell in self.0.iter().copied().flat_map(neighbours) {
            counts.entry(cell).and_modify(|n| *n += 1).or_insert(1);
        }
        Board(
            counts
                .into_iter()
                .filter_map(|(cell, n)| match (n, self.0.contains(&cell)) {
                    (3, _) | (2, true) => Some(cell),
                    _ => None,
                })
                .collect(),
        )
    }
    pub fn period(&self, limit: usize) -> Option<usize> {
        std::iter::successors(Some(self.step()), |b| Some(b.step()))
            .take(limit)
            .position(|b| &b == self)
            .map(|p| p + 1)
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let extent = |pick: fn(&Cell) -> i32| {
            let all = || self.0.iter().map(pick);
            all().min().unwrap_or(0)..=all().max().unwrap_or(0)
        };
        for y in extent(|c| c.1) {
            for x in extent(|c| c.0) {
                f.write_str(if self.0.contains(&(x, y)) { "#" } else { "." })?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
