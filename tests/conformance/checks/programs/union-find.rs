use std::cell::Cell;
use std::collections::HashMap;

pub struct Sets {
    parent: Vec<Cell<usize>>,
    size: Box<[u32]>,
}

impl Sets {
    pub fn new(n: usize) -> Self {
        Sets {
            parent: (0..n).map(Cell::new).collect(),
            size: vec![1; n].into(),
        }
    }
    pub fn find(&self, x: usize) -> usize {
        match self.parent[x].get() {
            p if p == x => x,
            p => {
                let root = self.find(p);
                self.parent[x].set(root);
                root
            }
        }
    }
    pub fn union(&mut self, a: usize, b: usize) -> bool {
        let (mut a, mut b) = (self.find(a), self.find(b));
        if a == b {
            return false;
        }
        if self.size[a] < self.size[b] {
            std::mem::swap(&mut a, &mut b);
        }
        *self.parent[b].get_mut() = a;
        self.size[a] += self.size[b];
        true
    }
    pub fn groups(&self) -> Vec<Vec<usize>> {
        let mut by_root: HashMap<_, Vec<_>> = HashMap::with_capacity(self.size.len());
        for x in 0..self.parent.len() {
            by_root.entry(self.find(x)).or_default().push(x);
        }
        by_root.into_values().collect()
    }
}

pub fn spanning_cost<W>(n: usize, mut edges: Vec<(W, usize, usize)>) -> W
where
    W: Ord + std::iter::Sum,
{
    edges.sort_by(|(a, ..), (b, ..)| a.cmp(b));
    let mut sets = Sets::new(n);
    edges
        .into_iter()
        .filter(|&(_, a, b)| sets.union(a, b))
        .map(|e| e.0)
        .sum()
}

pub fn demo() -> u64 {
    spanning_cost(3, vec![(5, 0, 1), (2, 1, 2), (9, 0, 2)])
}
