pub struct Bare;

#[derive(Debug)] //~ E0277
pub struct Shown { inner: Bare }

#[derive(Clone)] //~ E0277
pub struct Cloned {
    fine: u8,
    inner: Vec<Bare>,
}

#[derive(PartialEq)] //~ E0369
pub enum Compared {
    One(Bare),
    Many(Vec<Bare>),
}

#[derive(PartialEq, Eq, Hash)] //~ E0277
pub struct Point {
    x: f32,
}

#[derive(Eq)] //~ E0277
pub struct OnlyEq;

#[derive(Copy)] //~ E0277
pub struct OnlyCopy;

#[derive(PartialEq, Eq, Ord)] //~ E0277
pub struct NoPartialOrd;

#[derive(PartialOrd)] //~ E0277
pub struct NoPartialEq;

#[derive(PartialEq, Eq, PartialOrd, Ord)] //~ E0277
pub struct Ranked {
    score: f64,
}

#[derive(Default)] //~ E0277
pub struct Started {
    at: std::time::Instant,
}

#[derive(Debug, Clone)] //~ E0277
pub struct Callback {
    call: Box<dyn Fn()>,
}

#[derive(Clone, Debug)] //~ E0277
pub struct Generic<I: Iterator> {
    next: Option<I::Item>,
    all: std::sync::Mutex<I>,
}
