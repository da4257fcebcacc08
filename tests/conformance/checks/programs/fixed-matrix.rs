use std::ops::{Index, IndexMut, Mul};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Matrix<const R: usize, const C: usize>([[f64; C]; R]);

impl<const R: usize, const C: usize> Matrix<R, C> {
    pub fn from_fn(f: impl Fn(usize, usize) -> f64) -> Self {
        Matrix(std::array::from_fn(|r| std::array::from_fn(|c| f(r, c))))
    }
    pub fn transposed(&self) -> Matrix<C, R> {
        Matrix::from_fn(|r, c| self[(c, r)])
    }
    pub fn norm(&self) -> f64 {
        self.0.iter().flatten().map(|v| v * v).sum::<f64>().sqrt()
    }
}

impl<const N: usize> Matrix<N, N> {
    pub fn identity() -> Self {
        Self::from_fn(|r, c| (r == c) as u8 as f64)
    }
    pub fn trace(&self) -> f64 {
        (0..N).map(|i| self[(i, i)]).sum()
    }
}

impl<const R: usize, const C: usize> Index<(usize, usize)> for Matrix<R, C> {
    type Output = f64;
    fn index(&self, (r, c): (usize, usize)) -> &f64 {
        &self.0[r][c]
    }
}

impl<const R: usize, const C: usize> IndexMut<(usize, usize)> for Matrix<R, C> {
    fn index_mut(&mut self, (r, c): (usize, usize)) -> &mut f64 {
        &mut self.0[r][c]
    }
}

impl<const R: usize, const K: usize, const C: usize> Mul<Matrix<K, C>> for Matrix<R, K> {
    type Output = Matrix<R, C>;
    fn mul(self, rhs: Matrix<K, C>) -> Self::Output {
        Matrix::from_fn(|r, c| (0..K).map(|k| self[(r, k)] * rhs[(k, c)]).sum())
    }
}

pub fn gram() -> f64 {
    let mut a = Matrix([[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]);
    a[(0, 1)] += 0.5;
    let product = a * a;
    (product * Matrix::identity()).trace()
}
