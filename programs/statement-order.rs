//! Statements are read in order, and closure arguments last

//# Use, then assign

pub fn use_first() {
    let mut name = None;
    let _shout = name.unwrap().to_uppercase();
    name = Some("ada");
}

//> :check use_first => E0282

//# Assign, then use

pub fn assign_first() {
    let mut name = None;
    name = Some("ada");
    let _shout = name.unwrap().to_uppercase();
}

//> :check assign_first => ok

//# The one exception

// In a call, rustc checks the arguments that are closures after all the others. So `name` is known here, though the
// string stands to its right.

pub fn apply<T, R>(work: impl Fn(T) -> R, input: T) -> R { work(input) }

pub fn closure_argument() -> usize {
    apply(|name| name.len(), "ada")
}

//> :check closure_argument => ok

//# Its limit

// The argument itself must be the closure. Inside `Some(..)`, it is checked where it stands.

pub fn maybe<T, R>(work: Option<impl Fn(T) -> R>, input: T) -> Option<R> {
    work.map(|work| work(input))
}

pub fn wrapped_closure() -> Option<usize> {
    maybe(Some(|name| name.len()), "ada")
}

//> :check wrapped_closure => E0282

//# What to write

pub fn wrapped_typed() -> Option<usize> {
    maybe(Some(|name: &str| name.len()), "ada")
}

//> :check wrapped_typed => ok
