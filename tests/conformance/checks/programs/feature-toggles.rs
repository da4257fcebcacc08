use std::collections::HashMap;

#[derive(Debug, Clone)]
pub enum Rule {
    Always(bool),
    Percent(u8),
    Users(Vec<u64>),
    All(Vec<Rule>),
}

pub trait Subject {
    fn id(&self) -> u64;
}

impl Subject for u64 {
    fn id(&self) -> u64 {
        *self
    }
}

pub struct Toggles {
    rules: HashMap<String, Rule>,
}

impl Rule {
    pub fn allows(&self, who: &impl Subject) -> bool {
        match self {
            Rule::Always(on) => *on,
            Rule::Percent(p) => who.id() % 100 < *p as u64,
            Rule::Users(ids) => ids.contains(&who.id()),
            Rule::All(rules) => rules.iter().all(|r| r.allows(who)),
        }
    }
}

impl Toggles {
    pub fn is_on<S: Subject>(&self, name: &str, who: &S) -> bool {
        self.rules.get(name).map_or(false, |rule| rule.allows(who))
    }
    pub fn changed_for<S: Subject>(&self, name: &str, before: &S, after: &S) -> bool {
        if *before == *after {
            return false;
        }
        self.is_on(name, before) != self.is_on(name, after)
    }
    pub fn active(&self, id: u64) -> Vec<&String> {
        self.rules
            .keys()
            .filter(|name| self.is_on(name, &id))
            .collect()
    }
}
