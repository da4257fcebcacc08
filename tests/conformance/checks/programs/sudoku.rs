#[derive(Clone)]
pub struct Grid {
    cells: [[u8; 9]; 9],
}

impl Grid {
    pub fn parse(text: &str) -> Option<Self> {
        let digits: Vec<u8> = text
            .chars()
            .filter_map(|c| if c == '.' { Some(0) } else { c.to_digit(10) })
            .map(|d| d as u8)
            .collect();
        let mut cells = [[0; 9]; 9];
        if digits.len() != 81 {
            return None;
        }
        for (row, chunk) in cells.iter_mut().zip(digits.chunks_exact(9)) {
            row.copy_from_slice(chunk);
        }
        Some(Grid { cells })
    }
    fn options(&self, r: usize, c: usize) -> u16 {
        let mut used = 0u16;
        for i in 0..9 {
            used |= 1 << self.cells[r][i] | 1 << self.cells[i][c];
            used |= 1 << self.cells[r / 3 * 3 + i / 3][c / 3 * 3 + i % 3];
        }
        !used & 0b11_1111_1110
    }
    pub fn solve(&mut self) -> bool {
        let best = (0..81)
            .map(|i| (i / 9, i % 9))
            .filter(|&(r, c)| self.cells[r][c] == 0)
            .min_by_key(|&(r, c)| self.options(r, c).count_ones());
        let (r, c) = match best {
            None => return true,
            Some(cell) => cell,
        };
        let mut options = self.options(r, c);
        let solved = 'search: {
            while options != 0 {
                self.cells[r][c] = options.trailing_zeros() as u8;
                if self.solve() {
                    break 'search true;
                }
                options &= options - 1;
            }
            false
        };
        if !solved {
            self.cells[r][c] = 0;
        }
        solved
    }
}
