use std::collections::{BTreeMap, BTreeSet};

pub type Ballot<'a> = Vec<&'a str>;

#[derive(Debug, PartialEq)]
pub enum Round<'a> {
    Winner(&'a str),
    Eliminated(&'a str, usize),
    Tie(BTreeSet<&'a str>),
}

pub struct Runoff<'a> {
    ballots: Vec<Ballot<'a>>,
    out: BTreeSet<&'a str>,
    done: bool,
}

impl<'a> Runoff<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            ballots: text
                .lines()
                .map(|l| l.split('>').map(str::trim).collect())
                .collect(),
            out: BTreeSet::new(),
            done: false,
        }
    }
    fn tally(&self) -> BTreeMap<&'a str, usize> {
        let mut tally = BTreeMap::new();
        self.ballots
            .iter()
            .filter_map(|b| b.iter().find(|c| !self.out.contains(*c)))
            .for_each(|&c| *tally.entry(c).or_default() += 1);
        tally
    }
}

impl<'a> Iterator for Runoff<'a> {
    type Item = Round<'a>;
    fn next(&mut self) -> Option<Self::Item> {
        if self.done {
            return None;
        }
        let tally = self.tally();
        let total: usize = tally.values().sum();
        let (&top, &most) = tally.iter().max_by_key(|&(_, n)| n)?;
        let (&last, &least) = tally.iter().min_by_key(|e| e.1)?;
        self.done = most * 2 > total || most == least;
        Some(if most * 2 > total {
            Round::Winner(top)
        } else if most == least {
            Round::Tie(tally.keys().copied().collect())
        } else {
            self.out.insert(last);
            Round::Eliminated(last, least)
        })
    }
}

pub fn winner(text: &str) -> Option<&str> {
    if let Round::Winner(name) = Runoff::new(text).last()? {
        Some(name)
    } else {
        None
    }
}
