//! Two bounds with one type in common, which rustc misses

//# The code

use std::ops::Mul;

pub fn vague(cents: i16) -> f64 {
    0.01f64 * cents.into()
}

//> :check vague => E0284

//# Two bounds

// The type of `cents.into()` must meet two bounds. First, an `i16` must convert to it:

//?- i16: Into<_> => ambiguous

// Second, an `f64` must multiply by it:

//?- f64: Mul<_> => ambiguous

//# Both at once

// Only one type is in both lists, but rustc never compares the lists.

//?- i16: Into<?T>, f64: Mul<?T, Output = f64> => ambiguous

// Plain logic does.

//> :solver logic
//> i16: Into<?T>, f64: Mul<?T, Output = f64> => yes
//> :solver rustc

//# What to write

// `f64::from` names the target, so no unknown is left.

pub fn price(cents: i16) -> f64 {
    0.01f64 * f64::from(cents)
}

//> :check price => ok

//?- f64: From<i16>, f64: Mul<f64, Output = f64> => yes
