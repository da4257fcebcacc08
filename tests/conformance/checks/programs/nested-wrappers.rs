use std::fmt::Debug;

pub trait Describe {
    fn describe(&self) -> String;
}

#[derive(Debug)]
pub struct Tagged<T>(pub &'static str, pub T);

impl Describe for u32 {
    fn describe(&self) -> String {
        match self {
            0 => "none".to_string(),
            1 => "one".to_string(),
            n => format!("{n} things"),
        }
    }
}

impl<T: Describe> Describe for Option<T> {
    fn describe(&self) -> String {
        self.as_ref()
            .map_or_else(|| "nothing".to_owned(), Describe::describe)
    }
}

impl<T: Describe> Describe for Vec<T> {
    fn describe(&self) -> String {
        match self.as_slice() {
            [] => "empty".into(),
            [only] => only.describe(),
            [rest @ .., last] => {
                let rest: Vec<_> = rest.iter().map(T::describe).collect();
                format!("{} and {}", rest.join(", "), last.describe())
            }
        }
    }
}

impl<T: Describe + Debug> Describe for Tagged<T> {
    fn describe(&self) -> String {
        format!("{}: {} ({:?})", self.0, self.1.describe(), self.1)
    }
}

pub fn announce(what: &dyn Describe) -> String {
    let mut text = what.describe();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text + "."
}

pub fn stock(counts: &[usize]) -> String {
    let shelves: Vec<_> = counts.iter().map(|&n| Tagged("shelf", Some(n))).collect();
    announce(&shelves)
}
