//! A closure's parameter gets its type too late for a method call

//# The code

// Any value can be handed to a sink.

pub trait Pipe: Sized {
    fn pipe(self, sink: impl FnOnce(Self)) { sink(self) }
}

impl<T> Pipe for T {}

// Nothing says what `item` is until `sink` is passed, and by then rustc has had to look for the method.

pub fn as_method<T>(sink: impl FnOnce(T)) {
    let _later = |item| item.pipe(sink);
}

//> :check as_method => E0282

//# A path can wait

// `<_>::pipe` needs no receiver to find the method: only one trait in scope has it. Its `Self` stays open until the
// arguments decide it.

pub fn as_path<T>(sink: impl FnOnce(T)) {
    let _later = |item| <_>::pipe(item, sink);
}

//> :check as_path => ok

//# The order of branches

// Both branches say the same thing, but only `sink(item)` gives the type. Here it comes second.

pub fn method_first<T>(piped: bool, sink: impl FnOnce(T)) {
    let _later = |item| if piped { item.pipe(sink) } else { sink(item) };
}

//> :check method_first => E0282

//# The branches swapped

pub fn call_first<T>(piped: bool, sink: impl FnOnce(T)) {
    let _later = |item| if !piped { sink(item) } else { item.pipe(sink) };
}

//> :check call_first => ok

// A type on the parameter works in either order.

pub fn annotated<T>(piped: bool, sink: impl FnOnce(T)) {
    let _later = |item: T| if piped { item.pipe(sink) } else { sink(item) };
}

//> :check annotated => ok
