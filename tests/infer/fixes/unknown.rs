// Types that nothing in the body decides.
use std::collections::HashMap;

fn collected(words: &[&str]) {
    let lengths = words.iter().map(|word| word.len()).collect();
}

fn collected_in_place(words: &[u8]) {
    println!("{:?}", words.iter().rev().collect());
}

fn parsed(text: &str) {
    let number = text.parse().unwrap();
}

fn summed(values: &[u64]) -> bool {
    values.iter().sum() > 3u64
}

fn never_filled() {
    let table = HashMap::new();
}

fn half_known() {
    let table: HashMap<u8, _> = HashMap::new();
}

fn bare_none() {
    drop(None);
}

fn bare_ok() {
    let outcome = Ok(1u8);
}

fn empty_lists() {
    println!("{:?}", vec![]);
}

fn empty_array() {
    println!("{:?}", []);
}

fn defaulted() {
    let _ = Default::default();
}

fn unused_parameter() {
    let ignore = |value| ();
}

fn sized<const N: usize>() {}

fn unknown_length() {
    sized();
}

fn beside_impl_trait<T: Default>(_label: impl ToString) {}

fn turbofish_with_impl_trait() {
    beside_impl_trait("a");
}

fn closure_with_question_mark() {
    let read = |text: &str| Ok(text.parse::<u8>()? + 1);
}

fn channel() {
    let (sender, receiver) = std::sync::mpsc::channel();
}

fn two_in_a_row() {
    let first = Vec::new();
    let second = Vec::new();
}

const WIDTH: usize = std::mem::size_of();

fn looked_at(text: String) {
    println!("{:?}", text.as_ref());
}

async fn in_a_future() {
    let pending = Vec::new();
}

fn tried(wide: u64) {
    let narrow = wide.try_into().unwrap();
}
