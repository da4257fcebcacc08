//! A dereference or a slice pattern needs its type at once

//# A dereference

// `*` is built in for references and a trait call for all else, so rustc must know which it has.

pub fn starred(limit: &u16) {
    let mut last = None;
    let _value = *last.unwrap();
    last = Some(limit);
}

//> :check starred => E0282

//# What to write

// It is enough to say that there is a reference. What it points to can wait.

pub fn starred_typed(limit: &u16) {
    let mut last: Option<&_> = None;
    let _value = *last.unwrap();
    last = Some(limit);
}

//> :check starred_typed => ok

//# A slice pattern

pub struct Origin;

impl Into<[i32; 2]> for Origin {
    fn into(self) -> [i32; 2] { [0, 0] }
}

// A pattern that cannot fail must be for an array of its own length, and rustc takes it so.

pub fn certain() -> i32 {
    let [x, y] = Origin.into();
    x + y
}

//> :check certain => ok

//# One that may fail

// With `else`, it could as well be for a slice, and rustc does not guess.

pub fn refutable() {
    let [_x, _y] = Origin.into() else { return };
}

//> :check refutable => E0282

pub fn refutable_typed() {
    let [_x, _y]: [_; 2] = Origin.into() else { return };
}

//> :check refutable_typed => ok
