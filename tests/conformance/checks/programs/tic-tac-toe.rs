use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Mark {
    X,
    O,
}

impl std::ops::Not for Mark {
    type Output = Mark;
    fn not(self) -> Mark {
        if self == Mark::X {
            Mark::O
        } else {
            Mark::X
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Game {
    cells: [Option<Mark>; 9],
}

impl Game {
    const LINES: [(usize, usize); 8] = [
        (0, 1),
        (3, 1),
        (6, 1),
        (0, 3),
        (1, 3),
        (2, 3),
        (0, 4),
        (2, 2),
    ];
    pub fn winner(&self) -> Option<Mark> {
        Self::LINES.iter().find_map(|&(start, step)| {
            match [0, 1, 2].map(|i| self.cells[start + i * step]) {
                [a @ Some(_), b, c] if a == b && b == c => a,
                _ => None,
            }
        })
    }
    pub fn best(&self, turn: Mark) -> (i8, Option<usize>) {
        if let Some(mark) = self.winner() {
            return (if mark == turn { 1 } else { -1 }, None);
        }
        (0..9)
            .filter(|&i| self.cells[i].is_none())
            .map(|i| {
                let mut next = *self;
                next.cells[i] = Some(turn);
                (-next.best(!turn).0, Some(i))
            })
            .max()
            .unwrap_or_default()
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.cells.chunks(3) {
            for cell in row {
                match cell {
                    Some(mark) => write!(f, "{mark:?}")?,
                    None => write!(f, ".")?,
                }
            }
            writeln!(f)?
        }
        Ok(())
    }
}
