//! A number without a type has no methods yet

//# A method on a literal

// `8` is some integer, and each integer type has a `pow` of its own. rustc falls back on `i32` only at the end of the
// body.

pub fn squares() -> String {
    let side = 8;
    side.pow(2).to_string()
}

//> :check squares => E0689

//# What to write

pub fn squares_typed() -> String {
    let side = 8_u32;
    side.pow(2).to_string()
}

//> :check squares_typed => ok

// Where nothing needs the type early, the fallback is enough: `i32` for an integer, `f64` for a float.

pub fn multiplied() -> String {
    let (side, scale) = (8, 0.5);
    format!("{} {}", side * side, scale * scale)
}

//> :check multiplied => ok

//# When the fallback is wrong

// With one impl for an integer type, a literal takes that type. With two, it falls back on `i32`, which has none.

pub struct Channel(u16);

impl From<u8> for Channel { fn from(n: u8) -> Self { Self(n.into()) } }
impl From<u16> for Channel { fn from(n: u16) -> Self { Self(n) } }

pub fn tuned() -> Channel { Channel::from(7) }

//> :check tuned => E0277

//# What to write

pub fn tuned_typed() -> Channel { Channel::from(7_u8) }

//> :check tuned_typed => ok
