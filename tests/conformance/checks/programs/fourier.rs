use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Complex<T = f64> {
    pub re: T,
    pub im: T,
}

impl<T: Add<Output = T>> Add for Complex<T> {
    type Output = Self;
    fn add(self, o: Self) -> Self {
        Complex {
            re: self.re + o.re,
            im: self.im + o.im,
        }
    }
}

impl<T: Sub> Sub for Complex<T> {
    type Output = Complex<T::Output>;
    fn sub(self, o: Self) -> Self::Output {
        Complex {
            re: self.re - o.re,
            im: self.im - o.im,
        }
    }
}

impl<T> Mul for Complex<T>
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    type Output = Self;
    fn mul(self, o: Self) -> Self {
        Self {
            re: self.re * o.re - self.im * o.im,
            im: self.re * o.im + self.im * o.re,
        }
    }
}

impl Complex {
    pub fn turn(fraction: f64) -> Self {
        let angle = -2.0 * PI * fraction;
        Complex {
            re: angle.cos(),
            im: angle.sin(),
        }
    }
}

pub fn fft(input: &[Complex]) -> Vec<Complex> {
    let n = input.len();
    if n <= 1 {
        return input.into();
    }
    let [even, odd] = [0, 1].map(|from| {
        fft(&input
            .iter()
            .skip(from)
            .step_by(2)
            .copied()
            .collect::<Vec<_>>())
    });
    let (mut low, high): (Vec<_>, Vec<_>) = std::iter::zip(even, odd)
        .enumerate()
        .map(|(k, (e, o))| {
            let t = Complex::turn(k as f64 / n as f64) * o;
            (e + t, e - t)
        })
        .unzip();
    low.extend(high);
    low
}

pub fn loudest(samples: &[i16]) -> Option<usize> {
    let signal: Box<[_]> = samples
        .iter()
        .map(|&s| Complex {
            re: s.into(),
            im: 0.0,
        })
        .collect();
    fft(&signal)
        .iter()
        .map(|c| c.re.hypot(c.im))
        .enumerate()
        .max_by(|a, b| f64::total_cmp(&a.1, &b.1))
        .map(|(i, _)| i)
}
