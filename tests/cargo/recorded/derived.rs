pub trait Encode {}

pub mod model {
    #[derive(Encode)]
    pub struct Page<T>(pub Vec<T>);

    impl crate::Encode for u8 {}

    impl<T> Page<T> {
        pub fn len(&self) -> usize { self.0.len() }
    }
}
