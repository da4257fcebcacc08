use std::collections::VecDeque;

pub struct Window<T> {
    items: VecDeque<T>,
    size: usize,
}

impl<T> Window<T> {
    pub fn new(size: usize) -> Self {
        Window {
            items: VecDeque::with_capacity(size),
            size,
        }
    }
    pub fn push(&mut self, item: T) -> Option<T> {
        self.items.push_back(item);
        if self.items.len() > self.size {
            self.items.pop_front()
        } else {
            None
        }
    }
    pub fn is_full(&self) -> bool {
        self.items.len() == self.size
    }
    pub fn range(&self) -> Option<T>
    where
        T: Ord + Copy + std::ops::Sub,
    {
        let high = *self.items.iter().max()?;
        let low = *self.items.iter().min()?;
        Some(high - low)
    }
    pub fn mean(&self) -> f64
    where
        for<'a> &'a T: Into<&'a i32>,
    {
        self.items.iter().map(|v| f64::from(*v.into())).sum::<f64>() / self.items.len() as f64
    }
}

pub fn calm_stretches(prices: &[i32], size: usize) -> Vec<(usize, f64)> {
    let mut window = Window::new(size);
    let mut found = Vec::new();
    for (day, &price) in prices.iter().enumerate() {
        window.push(price);
        if window.is_full() && window.range() < Some(3) {
            found.push((day + 1 - size, window.mean()));
        }
    }
    found
}
