// One more or one less `&`.
pub trait Sink {}
impl Sink for &mut Vec<u8> {}

pub trait View {}
impl View for &String {}

pub trait Owned {}
impl Owned for u8 {}
impl Owned for String {}

fn sink(_: impl Sink) {}
fn view(_: impl View) {}
fn own(_: impl Owned) {}

fn shared(text: String) {
    view(text);
}

fn of_a_sum(text: String) {
    view(text + "!");
}

fn mutable() {
    let bytes: Vec<u8> = Vec::new();
    sink(bytes);
}

fn from_shared_to_mutable(mut bytes: Vec<u8>) {
    sink(&bytes);
}

fn dereferenced(byte: &u8) {
    own(byte);
}

fn needless(text: String) {
    own(&text);
}

fn used_later(text: String) -> usize {
    own(&text);
    text.len()
}

fn cannot_move_out(text: &String) {
    own(text);
}

fn compared(a: &u8, b: u8) -> bool {
    a == b
}

fn filtered(values: Vec<i32>) -> usize {
    values.iter().filter(|value| *value > 2).count()
}

fn indexed(values: Vec<i32>, at: &usize) -> i32 {
    values[at]
}

fn searched(text: &str, needle: String) -> bool {
    text.contains(needle)
}
