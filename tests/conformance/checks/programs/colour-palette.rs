use std::str::FromStr;

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Colour {
    r: u8,
    g: u8,
    b: u8,
}

pub struct Palette(pub Vec<Colour>);

impl FromStr for Colour {
    type Err = std::num::ParseIntError;
    fn from_str(s: &str) -> Result<Self, Self::Err> {
        let n = u32::from_str_radix(s.trim_start_matches('#'), 16)?;
        Ok(Colour {
            r: (n >> 16) as u8,
            g: (n >> 8) as u8,
            b: n as u8,
        })
    }
}

impl From<Colour> for [u8; 3] {
    fn from(c: Colour) -> Self {
        [c.r, c.g, c.b]
    }
}

impl<T: From<u8>> std::ops::Mul<Colour> for T {
    type Output = Colour;
    fn mul(self, c: Colour) -> Colour {
        c
    }
}

impl Colour {
    pub fn distance(self, other: Colour) -> u32 {
        let [a, b]: [[u8; 3]; 2] = [self.into(), other.into()];
        a.iter()
            .zip(b)
            .map(|(x, y)| u32::from(x.abs_diff(y)).pow(2))
            .sum()
    }
}

impl Palette {
    pub fn parse(list: &str) -> Palette {
        Palette(
            list.split_ascii_whitespace()
                .filter_map(|s| s.parse().ok())
                .collect(),
        )
    }
    pub fn nearest(&self, to: Colour) -> Colour {
        self.0
            .iter()
            .copied()
            .min_by_key(|c| c.distance(to))
            .unwrap_or_default()
    }
}
