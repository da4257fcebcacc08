// A type is written by a path that is valid where it stands.
pub trait Pick {}
pub trait Hidden {}
pub trait Shared {}

fn pick<T: Pick>() {}
fn hidden<T: Hidden>() {}
fn shared<T: Shared>() {}

pub mod shapes {
    pub struct Circle;
    struct Secret;
    mod inner {
        pub struct Square;
        impl crate::Shared for Square {}
    }
    pub use inner::Square;
    impl crate::Pick for Circle {}
    impl crate::Hidden for Secret {}
}

fn from_the_root() {
    pick();
}

fn imported_in_a_block() {
    use shapes::Circle as Round;
    pick();
}

fn shadowed() {
    use std::fmt as shapes;
    pick();
}

fn private_type() {
    hidden();
}

fn re_exported() {
    shared();
}

mod elsewhere {
    fn from_a_module() {
        super::pick();
    }

    fn not_imported() {
        let mut waits = Vec::new();
        waits[0].as_secs();
        waits.push(std::time::Duration::ZERO);
    }
}

fn local_type() {
    #[derive(Clone)]
    struct Row { id: u8 }
    let mut rows = Vec::new();
    rows[0].id;
    rows.push(Row { id: 1 });
}
