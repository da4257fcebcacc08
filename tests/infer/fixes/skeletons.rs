// Impls that are missing.
use std::fmt::Display;

pub trait Marker {}

pub trait Store<K>: Marker {
    type Value;
    const LIMIT: usize;
    fn get<'a, Q: AsRef<K>>(&'a self, key: Q) -> Option<&'a Self::Value>;
    async fn flush(&mut self, hook: impl Fn(u8));
    fn provided(&self) {}
}

pub struct Disk; // spins

pub struct Label<T>(T);
pub struct Counter;
pub struct Failure;

fn store(_: impl Store<u8>) {}
fn mark(_: impl Marker) {}
fn send(_: impl Send) {}

fn with_a_supertrait() {
    store(Disk);
}

fn for_a_foreign_type() {
    mark(1u8);
}

fn from_the_library() {
    println!("{}", Label(1u8));
}

fn iterated() {
    for _ in Counter {}
}

fn converted(text: &str) -> Result<u8, Failure> {
    Ok(text.parse::<u8>()?)
}

fn orphan() {
    println!("{}", vec![1u8]);
}

fn never_unsafe(counted: std::rc::Rc<u8>) {
    send(counted);
}
