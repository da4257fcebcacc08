use std::collections::BTreeMap;
use std::ops::{AddAssign, Index, Mul};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sparse<T> {
    cells: BTreeMap<[usize; 2], T>,
    zero: T,
}

impl<T: Default> FromIterator<([usize; 2], T)> for Sparse<T>
where
    T: AddAssign,
{
    fn from_iter<I: IntoIterator<Item = ([usize; 2], T)>>(cells: I) -> Self {
        let mut out = Self::default();
        for (at, value) in cells {
            *out.cells.entry(at).or_default() += value;
        }
        out
    }
}

impl<T> Index<[usize; 2]> for Sparse<T> {
    type Output = T;
    fn index(&self, at: [usize; 2]) -> &T {
        self.cells.get(&at).unwrap_or(&self.zero)
    }
}

impl<T> Sparse<T> {
    pub fn row(&self, r: usize) -> impl Iterator<Item = (usize, &T)> {
        self.cells
            .range([r, 0]..[r + 1, 0])
            .map(|([_, c], v)| (*c, v))
    }
}

impl<A: Copy + Mul<B>, B: Copy> Mul<&Sparse<B>> for &Sparse<A>
where
    A::Output: Default + AddAssign,
{
    type Output = Sparse<A::Output>;
    fn mul(self, other: &Sparse<B>) -> Self::Output {
        self.cells
            .iter()
            .flat_map(|(&[r, k], &a)| other.row(k).map(move |(c, &b)| ([r, c], a * b)))
            .collect()
    }
}

pub fn walks(edges: &[(usize, usize)], length: u32) -> u64 {
    let step: Sparse<u64> = edges.iter().map(|&e| (e.into(), 1)).collect();
    let mut power = step.clone();
    for _ in 1..length {
        power = &power * &step;
    }
    power[[0, 0]] + power.row(1).map(|(_, n)| n).sum::<u64>()
}
