use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::Arguments;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static LINES: RefCell<Vec<String>> = RefCell::default();
}

pub struct Defer<F: FnOnce()>(Option<F>);

impl<F: FnOnce()> Drop for Defer<F> {
    fn drop(&mut self) {
        if let Some(f) = self.0.take() {
            f()
        }
    }
}

macro_rules! defer {
    ($($body:tt)*) => { let _guard = Defer(Some(|| { $($body)* })); };
}

macro_rules! trace {
    ($($arg:tt)*) => { $crate::record(module_path!(), line!(), format_args!($($arg)*)) };
}

pub fn record(module: &str, line: u32, message: Arguments<'_>) {
    let indent = " ".repeat(DEPTH.get());
    LINES.with_borrow_mut(|lines| lines.push(format!("{indent}{module}:{line} {message}")));
}

pub fn ackermann(m: u64, n: u64) -> u64 {
    trace!("A({m}, {})", n);
    DEPTH.set(DEPTH.get() + 1);
    defer!(DEPTH.with(|d| d.set(d.get() - 1)));
    match (m, n) {
        (0, n) => n + 1,
        (m, 0) => ackermann(m - 1, 1),
        _ => ackermann(m - 1, ackermann(m, n - 1)),
    }
}

#[derive(Default)]
pub struct Report {
    text: OnceCell<String>,
}

impl Report {
    pub fn text(&self) -> &str {
        self.text.get_or_init(|| {
            if cfg!(debug_assertions) {
                trace!(concat!("built ", "once"));
            }
            LINES.take().join("\n")
        })
    }
}
