use std::error::Error;
use std::fmt;
use std::ops::Range;

#[derive(Debug)]
pub struct OutOfBounds(Range<usize>);

impl fmt::Display for OutOfBounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{0}..{1} is outside the text", self.0.start, self.0.end)
    }
}

impl Error for OutOfBounds {}

type Fallible<T> = Result<T, Box<dyn Error + Send + Sync>>;

pub trait Command<Doc>: fmt::Debug {
    fn run(self: Box<Self>, doc: &mut Doc) -> Fallible<Box<dyn Command<Doc>>>;
}

#[derive(Debug)]
pub struct Replace {
    range: Range<usize>,
    text: String,
}

impl Command<String> for Replace {
    fn run(self: Box<Self>, doc: &mut String) -> Fallible<Box<dyn Command<String>>> {
        let old = doc
            .get(self.range.clone())
            .ok_or(OutOfBounds(self.range.clone()))?
            .to_owned();
        let start = self.range.start;
        doc.replace_range(self.range, &self.text);
        Ok(Box::new(Replace {
            range: start..start + self.text.len(),
            text: old,
        }))
    }
}

pub struct History<Doc> {
    pub doc: Doc,
    undo: Vec<Box<dyn Command<Doc>>>,
}

impl<Doc> History<Doc> {
    pub fn apply<C: Command<Doc> + 'static>(&mut self, command: C) -> Fallible<()> {
        let inverse = Box::new(command).run(&mut self.doc)?;
        Ok(self.undo.push(inverse))
    }
    pub fn undo(&mut self) -> Fallible<()> {
        self.undo
            .pop()
            .ok_or("nothing to undo")?
            .run(&mut self.doc)
            .map(drop)
    }
}

pub fn is_bounds(error: &(dyn Error + 'static)) -> bool {
    std::iter::successors(Some(error), |&e| e.source()).any(|e| e.is::<OutOfBounds>())
}
