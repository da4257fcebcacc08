use std::collections::HashMap;
use std::io::{self, BufRead, Write};

#[derive(Debug, Clone, PartialEq)]
pub enum Command {
    Set(String, String),
    Remove(String),
}

pub struct Store<W: Write> {
    log: W,
    values: HashMap<String, String>,
}

impl Command {
    fn parse(line: &str) -> Option<Command> {
        match line.splitn(3, '\t').collect::<Vec<_>>().as_slice() {
            ["set", k, v] => Some(Command::Set(k.to_string(), (*v).to_owned())),
            ["rm", k] => Some(Command::Remove(String::from(*k))),
            _ => None,
        }
    }
}

impl<W: Write> Store<W> {
    pub fn open(history: impl BufRead, log: W) -> io::Result<Self> {
        let mut store = Store {
            log,
            values: HashMap::new(),
        };
        for line in history.lines() {
            if let Some(command) = Command::parse(&line?) {
                store.apply(command);
            }
        }
        Ok(store)
    }
    fn apply(&mut self, command: Command) -> Option<String> {
        match command {
            Command::Set(k, v) => self.values.insert(k, v),
            Command::Remove(k) => self.values.remove(&k),
        }
    }
    pub fn run(&mut self, command: Command) -> io::Result<Option<String>> {
        match &command {
            Command::Set(k, v) => writeln!(self.log, "set\t{k}\t{v}"),
            Command::Remove(k) => writeln!(self.log, "rm\t{k}"),
        }?;
        Ok(self.apply(command))
    }
}

pub struct Snapshot<W> {
    pub store: Store<W>,
    pub taken_at: u64,
}

pub fn in_memory() -> io::Result<Store<Vec<u8>>> {
    Store::open("set\ta\t1\n".as_bytes(), Vec::new())
}
