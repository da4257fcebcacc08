//! A default type parameter does not apply in an expression

//# The code

pub struct Cursor<N>(N);

impl<N> Cursor<N> {
    pub fn at(place: N) -> Self { Cursor(place) }
    pub fn index(self) -> usize where N: Into<usize> { self.0.into() }
}

pub type Position<N = usize> = Cursor<N>;

//# In an expression

// In an expression, `Position` is short for `Position::<_>`. The default plays no part, and the literal falls back on
// `i32`.

pub fn bare() -> usize { Position::at(4).index() }

//> :check bare => E0277

//# In a type

// Angle brackets make it a type, and in a type the default is filled in.

pub fn bracketed() -> usize { <Position>::at(4).index() }

//> :check bracketed => ok

// An alias without a parameter leaves nothing to infer.

pub type Offset = Cursor<usize>;

pub fn aliased() -> usize { Offset::at(4).index() }

//> :check aliased => ok
