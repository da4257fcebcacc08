use std::collections::{BTreeMap, BTreeSet, VecDeque};

#[derive(Debug)]
pub struct Cycle<N>(pub Vec<N>);

pub struct Graph<N> {
    needs: BTreeMap<N, BTreeSet<N>>,
}

impl<N: Ord + Clone> Graph<N> {
    pub fn from_edges(edges: impl IntoIterator<Item = (N, N)>) -> Self {
        let mut needs: BTreeMap<N, BTreeSet<N>> = BTreeMap::new();
        for (from, to) in edges {
            needs.entry(to.clone()).or_default();
            needs.entry(from).or_default().insert(to);
        }
        Graph { needs }
    }
    pub fn order(&self) -> Result<Vec<&N>, Cycle<N>> {
        let mut waiting: BTreeMap<_, _> = self.needs.iter().map(|(n, d)| (n, d.len())).collect();
        let mut ready: VecDeque<_> = waiting.iter().filter(|e| *e.1 == 0).map(|e| *e.0).collect();
        let mut order = Vec::new();
        while let Some(node) = ready.pop_front() {
            waiting.remove(node);
            order.push(node);
            for (user, _) in self.needs.iter().filter(|(_, d)| d.contains(node)) {
                if let Some(count) = waiting.get_mut(user) {
                    *count -= 1;
                    if *count == 0 {
                        ready.push_back(user);
                    }
                }
            }
        }
        if waiting.is_empty() {
            Ok(order)
        } else {
            Err(Cycle(waiting.into_keys().cloned().collect()))
        }
    }
    pub fn shared(&self, a: &N, b: &N) -> BTreeSet<N> {
        &self.needs[a] & &self.needs[b]
    }
}

pub fn plan(manifest: &str) -> String {
    let graph = Graph::from_edges(manifest.lines().filter_map(|l| l.split_once("->")));
    match graph.order() {
        Ok(order) => order.into_iter().copied().collect::<Vec<_>>().join(" "),
        Err(Cycle(nodes)) => format!("cycle among {}", nodes.len()),
    }
}
