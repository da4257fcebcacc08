// Bounds that do not hold.
use std::collections::{BTreeSet, HashSet};
use std::fmt::{Debug, Display};

/// Documented.
pub struct Plain;

#[derive(Clone, Copy,)]
pub enum Level { Low }

pub struct Key(u8);
pub struct Inner;
pub struct Outer { inner: Inner }
pub struct Rank;
pub struct Coin;

fn show(_value: impl Debug) {}
fn print(_value: impl Display) {}

fn new_derive() {
    show(Plain);
}

fn longer_derive() {
    show(Level::Low);
}

fn several_derives(keys: &mut HashSet<Key>) {
    keys.insert(Key(1));
}

fn derive_for_a_field_too(outer: Outer) {
    show(outer);
}

fn supertraits(ranks: &mut BTreeSet<Rank>) {
    ranks.insert(Rank);
}

fn operator(a: Coin, b: Coin) -> bool {
    a == b
}

fn bare_parameter<T>(value: T) {
    show(value);
}

fn bounded_parameter<T: Clone>(value: T) {
    show(value);
}

fn with_where_clause<T, U>(value: T, other: U)
where
    U: Clone,
{
    show(value);
}

fn anonymous(value: &impl Clone) {
    show(value);
}

fn projection<I: Iterator>(mut items: I) {
    show(items.next());
}

fn not_imported<T>(value: T, set: &mut HashSet<T>) {
    set.insert(value);
}

fn added<T>(a: T, b: T) -> T {
    a + b
}

fn cloned<T>(value: T) -> (T, T) {
    (value.clone(), value)
}

fn callee<T>(value: T) {
    print(value);
}

fn its_caller<T>(value: T) {
    callee(value);
}

pub struct Wrapper<T>(T);

impl<T> Debug for Wrapper<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

pub struct Sorted<T: Ord>(T);
pub struct Holder<T> { sorted: Sorted<T> }

pub trait Greet {
    fn greet(&self) {
        print(self);
    }
}

fn sent<T: 'static>(value: T) {
    std::thread::spawn(move || drop(value));
}
