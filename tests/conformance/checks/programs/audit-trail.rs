use std::fmt::{self, Debug};

pub struct Secret(Vec<u8>);

#[derive(Debug)]
pub enum Action {
    Login { user: String, password: Secret },
    Read(std::path::PathBuf),
    Logout,
}

#[derive(Debug)]
pub struct Record<A> {
    pub serial: u64,
    pub action: A,
}

pub struct Trail<A> {
    records: Vec<Record<A>>,
}

impl<A> Trail<A> {
    pub fn add(&mut self, action: A) -> u64 {
        let serial = self.records.last().map_or(1, |r| r.serial + 1);
        self.records.push(Record { serial, action });
        serial
    }
    pub fn since(&self, serial: u64) -> &[Record<A>] {
        &self.records[self.records.partition_point(|r| r.serial <= serial)..]
    }
}

impl<A: Debug> fmt::Display for Trail<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.records
            .iter()
            .try_for_each(|Record { serial, action }| writeln!(f, "{serial:>5} {action:?}"))
    }
}

pub fn logins(trail: &Trail<Action>) -> Vec<&str> {
    trail
        .since(0)
        .iter()
        .filter_map(|r| match &r.action {
            Action::Login { user, .. } => Some(user.as_str()),
            _ => None,
        })
        .collect()
}
