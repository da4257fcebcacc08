// Each function has one error. “Wide” characters here put byte offsets apart from string offsets.
use std::collections::HashMap;
use std::fmt::Debug;
use std::rc::Rc;

pub mod net {
    pub struct Error;
    pub trait Encode {}
    impl Encode for u8 {}
    impl<T: Encode> Encode for Vec<T> {}
    impl<T: Encode> Encode for Option<T> {}
    impl<K, V: Encode> Encode for std::collections::HashMap<K, V> {}
    pub fn send(_: impl Encode) {}
}

pub trait Borrowing<'a> {}
impl<'a> Borrowing<'a> for &'a str {}
fn owned<T: for<'a> Borrowing<'a>>(_: T) {}
fn spawn(_: impl Send) {}
fn unpinned(_: impl Unpin) {}

pub fn nested(all: HashMap<String, Vec<Option<net::Error>>>) { net::send(all) }
pub fn generic<T: Debug>(items: Vec<T>) { net::send(items) }
pub fn anonymous(item: impl Debug + Clone) { net::send(vec![item]) }
pub fn local() { struct Draft; net::send(Some(Draft)) }
pub fn field() { struct Job { _owner: Rc<str> } spawn(Vec::<Job>::new()) }
pub fn projection(bytes: Vec<u8>) -> impl Iterator<Item = char> { bytes.into_iter() }
pub fn method(all: Vec<net::Error>) { all.clone(); }
pub fn literal() { net::send(vec![1.5]) }
pub fn function_item() { net::send(Some(local)) }
pub fn closure(count: Rc<u8>) { spawn(move || drop(count)) }
pub fn future() { unpinned(Some(async {})) }
pub fn lifetime(text: &'static str) { owned(text) }
pub fn ambiguous() { let _ = "1".len() + Vec::<u8>::new().into_iter().map(usize::from).count(); net::send(Default::default()) }
pub fn signature() { let _ = [1u8].into_iter().map(|_: u16| 0); }
pub fn mismatch() -> u8 { "one" }

pub struct Outbox<T: net::Encode>(T);
impl<T> From<Outbox<Vec<T>>> for net::Error { fn from(_: Outbox<Vec<T>>) -> Self { net::Error } }
