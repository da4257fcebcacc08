use std::fmt;
use std::ops::Add;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Rope {
    Leaf(Rc<str>),
    Node {
        left: Rc<Rope>,
        right: Rc<Rope>,
        len: usize,
    },
}

impl<S: Into<Rc<str>>> From<S> for Rope {
    fn from(text: S) -> Rope {
        Rope::Leaf(text.into())
    }
}

impl<R: Into<Rope>> Add<R> for Rope {
    type Output = Rope;
    fn add(self, right: R) -> Rope {
        let right: Rope = right.into();
        Rope::Node {
            len: self.len() + right.len(),
            left: Rc::new(self),
            right: Rc::new(right),
        }
    }
}

impl Rope {
    pub fn len(&self) -> usize {
        match *self {
            Rope::Leaf(ref s) => s.len(),
            Rope::Node { len, .. } => len,
        }
    }
    pub fn split(&self, at: usize) -> (Rope, Rope) {
        match self {
            Rope::Leaf(s) => (s[..at].into(), Rope::from(&s[at..])),
            Rope::Node { left, right, .. } => match at.checked_sub(left.len()) {
                None => {
                    let (a, b) = left.split(at);
                    (a, b + Rope::clone(right))
                }
                Some(rest) => {
                    let (a, b) = right.split(rest);
                    ((**left).clone() + a, b)
                }
            },
        }
    }
    pub fn chunks(&self) -> impl Iterator<Item = &str> {
        let mut stack = vec![self];
        std::iter::from_fn(move || loop {
            match stack.pop()? {
                Rope::Leaf(s) => return Some(&**s),
                Rope::Node { left, right, .. } => {
                    stack.push(right);
                    stack.push(left);
                }
            }
        })
    }
    pub fn insert(&self, at: usize, text: &str) -> Rope {
        let (before, after) = self.split(at);
        before + text + after
    }
}

impl fmt::Display for Rope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chunks().try_for_each(|c| f.write_str(c))
    }
}

pub fn lines(rope: &Rope) -> usize {
    rope.chunks()
        .flat_map(str::bytes)
        .filter(|&b| b == b'\n')
        .count()
        + 1
}
