use std::collections::{HashMap, HashSet};

pub type DocId = u32;

pub enum Query {
    Term(String),
    And(Vec<Query>),
    Or(Vec<Query>),
    Not(Box<Query>),
}

#[derive(Default)]
pub struct Index {
    postings: HashMap<String, HashMap<DocId, u32>>,
    lengths: Vec<usize>,
}

fn terms(text: &str) -> impl Iterator<Item = String> + '_ {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|w| w.len() > 2)
        .map(str::to_lowercase)
}

impl Index {
    pub fn add(&mut self, text: &str) -> DocId {
        let id = self.lengths.len() as DocId;
        let length = terms(text)
            .map(|t| *self.postings.entry(t).or_default().entry(id).or_default() += 1)
            .count();
        self.lengths.push(length);
        id
    }
    pub fn matching(&self, query: &Query) -> HashSet<DocId> {
        let all = || (0..).take(self.lengths.len()).collect::<HashSet<_>>();
        match query {
            Query::Term(t) => self
                .postings
                .get(t)
                .into_iter()
                .flat_map(HashMap::keys)
                .copied()
                .collect(),
            Query::And(parts) => parts.iter().fold(all(), |found, q| {
                found.intersection(&self.matching(q)).cloned().collect()
            }),
            Query::Or(parts) => parts.iter().flat_map(|q| self.matching(q)).collect(),
            Query::Not(q) => &all() - &self.matching(q),
        }
    }
    pub fn rank(&self, text: &str) -> Vec<(DocId, f32)> {
        let mut scores = HashMap::<DocId, f32>::new();
        for docs in terms(text).filter_map(|t| self.postings.get(&t)) {
            let rarity = (self.lengths.len() as f32 / docs.len() as f32).ln();
            for (&doc, &n) in docs {
                *scores.entry(doc).or_default() +=
                    rarity * n as f32 / self.lengths[doc as usize] as f32;
            }
        }
        let mut ranked: Vec<_> = scores.drain().collect();
        ranked.sort_by(|(_, a), (_, b)| b.partial_cmp(a).unwrap());
        ranked
    }
}
