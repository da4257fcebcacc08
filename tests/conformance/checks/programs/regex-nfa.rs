use std::collections::{BTreeSet, HashMap};

#[derive(Debug, Clone, PartialEq)]
pub enum Regex {
    Empty,
    Char(char),
    Any,
    Then(Vec<Regex>),
    Either(Box<Regex>, Box<Regex>),
    Repeat(Box<Regex>),
}

#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    pub at: usize,
    pub reason: &'static str,
}

struct Parser<'a> {
    chars: std::iter::Peekable<std::str::CharIndices<'a>>,
}

impl Parser<'_> {
    fn eat(&mut self, wanted: char) -> bool {
        self.chars.next_if(|&(_, c)| c == wanted).is_some()
    }
    fn alternatives(&mut self) -> Result<Regex, SyntaxError> {
        let mut parts = Vec::new();
        while let Some((at, c)) = self.chars.next_if(|(_, c)| !matches!(c, '|' | ')')) {
            let fail = move |reason| SyntaxError { at, reason };
            let part = match c {
                '(' => {
                    let inner = self.alternatives()?;
                    if !self.eat(')') {
                        return Err(fail("unclosed group"));
                    }
                    inner
                }
                '*' => Regex::Repeat(parts.pop().map(Box::new).ok_or(fail("nothing to repeat"))?),
                '?' => Regex::Either(
                    Box::new(parts.pop().ok_or_else(|| fail("nothing before ?"))?),
                    Regex::Empty.into(),
                ),
                '.' => Regex::Any,
                _ => Regex::Char(c),
            };
            parts.push(part);
        }
        let left = Regex::Then(parts);
        Ok(if self.eat('|') {
            Regex::Either(left.into(), self.alternatives()?.into())
        } else {
            left
        })
    }
}

#[derive(Debug, Clone, Copy)]
enum Step {
    Match(Option<char>, usize),
    Split(usize, usize),
    Accept,
}

#[derive(Debug)]
pub struct Nfa {
    steps: Vec<Step>,
    start: usize,
}

impl Nfa {
    pub fn new(pattern: &str) -> Result<Nfa, SyntaxError> {
        let regex = Parser {
            chars: pattern.char_indices().peekable(),
        }
        .alternatives()?;
        let mut nfa = Nfa {
            steps: vec![Step::Accept],
            start: 0,
        };
        nfa.start = nfa.compile(&regex, 0);
        Ok(nfa)
    }
    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }
    fn compile(&mut self, regex: &Regex, next: usize) -> usize {
        match regex {
            Regex::Empty => next,
            &Regex::Char(c) => self.add(Step::Match(c.into(), next)),
            Regex::Any => self.add(Step::Match(None, next)),
            Regex::Then(parts) => parts
                .iter()
                .rev()
                .fold(next, |next, p| self.compile(p, next)),
            Regex::Either(a, b) => {
                let split = Step::Split(self.compile(a, next), self.compile(b.as_ref(), next));
                self.add(split)
            }
            Regex::Repeat(inner) => {
                let slot = self.add(Step::Accept);
                self.steps[slot] = Step::Split(self.compile(inner, slot), next);
                slot
            }
        }
    }
    fn closure<I: IntoIterator<Item = usize>>(&self, seeds: I) -> BTreeSet<usize> {
        let mut todo = Vec::from_iter(seeds);
        let mut seen = BTreeSet::new();
        while let Some(state) = todo.pop() {
            if let (true, Step::Split(a, b)) = (seen.insert(state), &self.steps[state]) {
                todo.extend([a, b]);
            }
        }
        seen
    }
    pub fn matcher(&self) -> impl FnMut(&str) -> bool + '_ {
        let mut memo: HashMap<(BTreeSet<usize>, char), BTreeSet<usize>> = HashMap::new();
        move |text| {
            let end = text
                .chars()
                .fold(self.closure(Some(self.start)), |states, c| {
                    memo.entry((states, c))
                        .or_insert_with_key(|(states, _)| {
                            self.closure(states.iter().filter_map(|&s| match self.steps[s] {
                                Step::Match(wanted, next) if wanted.is_none_or(|w| w == c) => {
                                    Some(next)
                                }
                                _ => None,
                            }))
                        })
                        .clone()
                });
            end.contains(&0)
        }
    }
}

pub fn grep<'t>(pattern: &str, text: &'t str) -> Result<Vec<(usize, &'t str)>, SyntaxError> {
    let nfa = Nfa::new(pattern)?;
    let mut matches = nfa.matcher();
    Ok(text
        .lines()
        .enumerate()
        .filter(|(_, line)| matches(line))
        .collect())
}
