use std::ops::{Add, Mul};

#[derive(Debug, Clone, PartialEq)]
pub struct Polynomial<T> {
    coefficients: Vec<T>,
}

impl<T: Copy + Default + PartialEq> Polynomial<T> {
    pub fn new(mut coefficients: Vec<T>) -> Self {
        while coefficients.last() == Some(&T::default()) {
            coefficients.pop();
        }
        Self { coefficients }
    }
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }
    pub fn at(&self, x: T) -> T
    where
        T: Add<Output = T>,
    {
        self.coefficients
            .iter()
            .rfold(T::default(), |acc, &c| acc * x + c)
    }
}

impl<'a, T> Mul for &'a Polynomial<T>
where
    T: Copy + Default + PartialEq + Add<Output = T> + Mul<Output = T>,
{
    type Output = Polynomial<T>;
    fn mul(self, rhs: Self) -> Polynomial<T> {
        let mut out = vec![T::default(); self.coefficients.len() + rhs.coefficients.len()];
        for (i, a) in self.coefficients.iter().enumerate() {
            for (j, b) in rhs.coefficients.iter().enumerate() {
                out[i + j] = out[i + j] + *a * *b;
            }
        }
        Polynomial::new(out)
    }
}

pub fn binomial(n: u32) -> Polynomial<i64> {
    let base = Polynomial::new(vec![1, 1]);
    let mut result = Polynomial::new(vec![1]);
    for _ in 0..n {
        result = &result * &base;
    }
    result
}
