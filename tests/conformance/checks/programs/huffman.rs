use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    Leaf(u8),
    Fork(Box<[Tree; 2]>),
}

pub fn build(data: &[u8]) -> Option<Tree> {
    let counts = data.iter().fold(BTreeMap::new(), |mut counts, &b| {
        *counts.entry(b).or_insert(0u32) += 1;
        counts
    });
    let mut heap: BinaryHeap<_> = counts
        .into_iter()
        .map(|(b, n)| (Reverse(n), Tree::Leaf(b)))
        .collect();
    loop {
        let (Reverse(a), left) = heap.pop()?;
        match heap.pop() {
            Some((Reverse(b), right)) => {
                heap.push((Reverse(a + b), Tree::Fork(Box::new([left, right]))))
            }
            None => break Some(left),
        }
    }
}

impl Tree {
    pub fn codes(&self) -> BTreeMap<u8, Vec<bool>> {
        let mut out = BTreeMap::new();
        let mut todo = vec![(self, Vec::new())];
        while let Some((node, path)) = todo.pop() {
            match node {
                Tree::Leaf(b) => {
                    out.insert(*b, path);
                }
                Tree::Fork(sides) => {
                    for (side, bit) in sides.iter().zip([false, true]) {
                        todo.push((side, [&path[..], &[bit]].concat()));
                    }
                }
            }
        }
        out
    }
    pub fn decode(&self, bits: impl IntoIterator<Item = bool>) -> Vec<u8> {
        let mut at = self;
        bits.into_iter()
            .filter_map(|bit| {
                if let Tree::Fork(sides) = at {
                    at = &sides[usize::from(bit)];
                }
                let &Tree::Leaf(byte) = at else { return None };
                at = self;
                Some(byte)
            })
            .collect()
    }
}

pub fn round_trip(data: &[u8]) -> bool {
    build(data).is_some_and(|tree| {
        let codes = tree.codes();
        tree.decode(data.iter().flat_map(|b| &codes[b]).cloned()) == data
    })
}
