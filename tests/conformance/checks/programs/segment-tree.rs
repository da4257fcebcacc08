use std::ops::Range;

pub struct Segments<T, F> {
    nodes: Vec<T>,
    identity: T,
    join: F,
}

impl<T: Clone, F: Fn(&T, &T) -> T> Segments<T, F> {
    pub fn new(leaves: &[T], identity: T, join: F) -> Self {
        let n = leaves.len();
        let mut nodes = [vec![identity.clone(); n], leaves.to_vec()].concat();
        for i in (1..n).rev() {
            nodes[i] = join(&nodes[2 * i], &nodes[2 * i + 1]);
        }
        Self {
            nodes,
            identity,
            join,
        }
    }
    pub fn set(&mut self, index: usize, value: T) {
        let mut i = index + self.nodes.len() / 2;
        self.nodes[i] = value;
        while i > 1 {
            i /= 2;
            self.nodes[i] = (self.join)(&self.nodes[i << 1], &self.nodes[i << 1 | 1]);
        }
    }
    pub fn query(&self, range: Range<usize>) -> T {
        let Self {
            nodes,
            identity,
            join,
        } = self;
        let [mut l, mut r] = [range.start, range.end].map(|i| i + nodes.len() / 2);
        let (mut left, mut right) = (identity.clone(), identity.clone());
        while l < r {
            if l % 2 == 1 {
                left = join(&left, &nodes[l]);
            }
            if r % 2 == 1 {
                right = join(&nodes[r - 1], &right);
            }
            (l, r) = ((l + 1) / 2, r / 2);
        }
        join(&left, &right)
    }
}

pub fn demo(heights: &[i32]) -> (i32, String) {
    let mut lowest = Segments::new(heights, i32::MAX, |a, b| *a.min(b));
    lowest.set(0, -4);
    let words: Vec<_> = heights.iter().map(i32::to_string).collect();
    let text = Segments::new(&words, String::new(), |a, b| a.clone() + b);
    (lowest.query(0..2).abs(), text.query(1..3))
}
