use std::iter::FusedIterator;

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Board(u64);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(i8)]
pub enum Direction {
    North = 8,
    East = 1,
    South = -8,
    West = -1,
}

const FILE_A: u64 = u64::MAX / 255;
const FILE_H: u64 = FILE_A << 7;

impl Board {
    pub const fn square(file: u8, rank: u8) -> Board {
        Board(1 << (rank * 8 + file))
    }
    pub fn shifted(self, direction: Direction) -> Board {
        let keep = match direction {
            Direction::East => !FILE_H,
            Direction::West => !FILE_A,
            _ => !0,
        };
        let by = direction as i8;
        Board(if by.is_positive() {
            (self.0 & keep) << by
        } else {
            (self.0 & keep) >> by.unsigned_abs()
        })
    }
    pub fn rook_moves(self, Board(blockers): Board) -> Board {
        use Direction::*;
        let mut reach = 0;
        for &direction in &[North, East, South, West] {
            let mut ray = self;
            while {
                ray = ray.shifted(direction);
                reach |= ray.0;
                ray.0 & !blockers != 0
            } {}
        }
        Board(reach)
    }
    pub fn flipped(self) -> Self {
        Self(self.0.swap_bytes())
    }
}

impl Iterator for Board {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        let lowest = std::num::NonZeroU64::new(self.0)?.trailing_zeros();
        self.0 ^= 1 << lowest;
        Some(lowest)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let n = self.0.count_ones() as _;
        (n, Some(n))
    }
}

impl ExactSizeIterator for Board {}
impl FusedIterator for Board {}

pub fn names(board: Board) -> Vec<String> {
    let mut out = Vec::with_capacity(board.len());
    for square in board {
        let file = ('a'..='h').nth(square as usize % 8).unwrap();
        out.push(format!("{}{}", file, square / 8 + 1));
    }
    out
}
