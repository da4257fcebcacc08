//! Where-clauses hide impls; their order does not matter

//# The code

// A reader decodes two types. Generic code asks for more through where-clauses.

pub struct Reader;

pub trait Decode<T> { fn decode(&self) -> T; }

impl Decode<usize> for Reader { fn decode(&self) -> usize { 0 } }
impl Decode<f32> for Reader { fn decode(&self) -> f32 { 0.0 } }

//?- Reader: Decode<_> => ambiguous

//# One where-clause

// A where-clause that names a type parameter hides every impl from inference. An unannotated `decode()` here is a
// `T`, even if a `usize` was meant.

pub fn generic_only<T>() -> usize where Reader: Decode<T> {
    Reader.decode()
}

//> :check generic_only => E0308

//?- in generic_only: Reader: Decode<_> => yes

// The impls still apply once the type is known.

//?- in generic_only: Reader: Decode<usize> => yes

//# Two where-clauses, in either order

// Swapping two bounds looks as if it could change which one is picked. In rustc 1.95 it does not: neither is.

pub fn concrete_first<T>() -> usize where Reader: Decode<usize> + Decode<T> {
    Reader.decode()
}

pub fn generic_first<T>() -> usize where Reader: Decode<T> + Decode<usize> {
    Reader.decode()
}

//?- in concrete_first: Reader: Decode<_> => ambiguous
//?- in generic_first: Reader: Decode<_> => ambiguous

//# What to write

// The goal waits, so anything later in the body that fixes the type settles it, as the return type does here.
// So the second where-clause mends the first function.

//> :check concrete_first => ok

//> :check generic_first => ok
//?- in generic_first: Reader: Decode<?N>, ?N == usize => yes
//?- in concrete_first: Reader: Decode<T> => yes
