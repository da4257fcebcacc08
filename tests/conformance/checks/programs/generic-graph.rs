use std::collections::HashSet;
use std::hash::Hash;

pub trait Base {
    type Node: Copy + Eq + Hash;
}

pub trait Neighbours: Base + Copy {
    type Iter: Iterator<Item = Self::Node>;
    fn neighbours(self, node: Self::Node) -> Self::Iter;
}

pub struct Lists(pub Vec<Vec<usize>>);

impl Base for &Lists {
    type Node = usize;
}

impl<'a> Neighbours for &'a Lists {
    type Iter = std::iter::Copied<std::slice::Iter<'a, usize>>;
    fn neighbours(self, node: usize) -> Self::Iter {
        self.0[node].iter().copied()
    }
}

#[derive(Clone, Copy)]
pub struct Filtered<G, F>(G, F);

impl<G: Base, F> Base for Filtered<G, F> {
    type Node = G::Node;
}

impl<G: Neighbours, F: Copy + Fn(&G::Node) -> bool> Neighbours for Filtered<G, F> {
    type Iter = std::iter::Filter<G::Iter, F>;
    fn neighbours(self, node: G::Node) -> Self::Iter {
        self.0.neighbours(node).filter(self.1)
    }
}

pub struct Dfs<G: Base> {
    graph: G,
    stack: Vec<G::Node>,
    seen: HashSet<G::Node>,
}

impl<G: Neighbours> Iterator for Dfs<G> {
    type Item = G::Node;
    fn next(&mut self) -> Option<G::Node> {
        let node = self.stack.pop()?;
        let seen = &mut self.seen;
        self.stack
            .extend(self.graph.neighbours(node).filter(|n| seen.insert(*n)));
        Some(node)
    }
}

pub fn dfs<G: Neighbours>(graph: G, start: G::Node) -> Dfs<G> {
    Dfs {
        graph,
        stack: vec![start],
        seen: [start].into_iter().collect(),
    }
}

pub fn even_reach(lists: &Lists) -> usize {
    dfs(Filtered(lists, |n: &usize| n % 2 == 0), 0)
        .map(|n| n.pow(2))
        .sum()
}
