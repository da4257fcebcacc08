use std::any::Any;
use std::backtrace::Backtrace;
use std::error::Error as StdError;
use std::fmt::{self, Debug, Display};

pub struct Report {
    cause: Box<dyn StdError + Send + Sync>,
    notes: Vec<Box<dyn Display + Send + Sync>>,
    trace: Backtrace,
}

pub type Result<T> = core::result::Result<T, Report>;

impl<E: StdError + Send + Sync + 'static> From<E> for Report {
    fn from(cause: E) -> Self {
        Report {
            cause: cause.into(),
            notes: Vec::new(),
            trace: Backtrace::capture(),
        }
    }
}

impl Report {
    pub fn message(text: impl Display) -> Self {
        Report {
            cause: text.to_string().into(),
            notes: vec![],
            trace: Backtrace::disabled(),
        }
    }
    pub fn find<E: StdError + Any>(&self) -> Option<&E> {
        self.cause.downcast_ref()
    }
}

impl Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for note in self.notes.iter().rev() {
            write!(f, "{note}: ")?;
        }
        Display::fmt(&self.cause, f)?;
        if f.alternate() {
            write!(f, "\n{}", self.trace)?;
        }
        Ok(())
    }
}

pub trait Note<T> {
    fn note<D: Display + Send + Sync + 'static>(self, note: impl FnOnce() -> D) -> Result<T>;
}

impl<T, E: Into<Report>> Note<T> for core::result::Result<T, E> {
    fn note<D: Display + Send + Sync + 'static>(self, note: impl FnOnce() -> D) -> Result<T> {
        self.map_err(|e| {
            let mut report = e.into();
            report.notes.push(Box::new(note()));
            report
        })
    }
}

impl<T> Note<T> for Option<T> {
    fn note<D: Display + Send + Sync + 'static>(self, note: impl FnOnce() -> D) -> Result<T> {
        self.ok_or_else(|| Report::message(note()))
    }
}

fn port(path: &str) -> Result<u16> {
    let text = std::fs::read_to_string(path).note(|| format!("reading {path}"))?;
    Ok(text.lines().next().note(|| "empty file")?.trim().parse()?)
}

pub fn port_or_default() -> Result<u16> {
    match port("port.txt").note(|| 404) {
        Err(report) if report.find::<std::io::Error>().is_some() => Ok(80),
        other => other,
    }
}
