use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Open,
    Blocked,
    Closed,
}

#[derive(Debug, Clone)]
pub struct Ticket {
    pub title: String,
    pub status: Status,
    pub estimate: u8,
}

#[derive(Default)]
pub struct Tracker {
    tickets: BTreeMap<u32, Ticket>,
}

impl Tracker {
    pub fn open(&mut self, title: impl Into<String>, estimate: u8) -> u32 {
        let id = self.tickets.last_key_value().map_or(1, |(id, _)| id + 1);
        self.tickets.insert(
            id,
            Ticket {
                title: title.into(),
                status: Status::Open,
                estimate,
            },
        );
        id
    }
    pub fn update<F: FnOnce(&mut Ticket)>(&mut self, id: u32, change: F) -> Result<(), u32> {
        self.tickets.get_mut(&id).map(change).ok_or(id)
    }
    pub fn remaining(&self) -> u32 {
        self.tickets
            .values()
            .filter(|t| t.status < Status::Closed)
            .map(|t| t.estimate as u32)
            .sum()
    }
    pub fn import(&mut self, lines: &str) {
        for line in lines.lines() {
            let (title, rest) = line.rsplit_once(' ').unwrap_or((line, "1"));
            let id = self.open(title.into(), rest.parse().unwrap_or(1));
            if title.starts_with('!') {
                self.update(id, |t| t.status = Status::Blocked).unwrap();
            }
        }
    }
}
