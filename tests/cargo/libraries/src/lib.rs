#![cfg(feature = "broken")]

pub mod with_futures;
pub mod with_hyper;
pub mod with_itertools;
pub mod with_nom;
pub mod with_rayon;
pub mod with_rusqlite;
pub mod with_serde;
pub mod with_typenum;
