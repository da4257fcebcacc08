#![feature(prelude_import)]
extern crate std;
#[prelude_import]
use std::prelude::rust_2021::*;
pub trait Encode {}
pub mod model {
    pub struct Page<T>(pub Vec<T>);
    pub struct PageBuilder;
    const _: () = {
        macro_rules! try { () => {} }
        impl<T: crate::Encode> crate::Encode for Page<T> {}
    };
    impl crate::Encode for u8 {}
    impl<T> Page<T> {
        pub fn len(&self) -> usize { self.0.len() }
    }
}
