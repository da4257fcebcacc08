// Signatures, kinds and captures of closures, and what futures hold.
use std::cell::Cell;
use std::future::Future;
use std::rc::Rc;
use std::sync::Mutex;

fn apply(_f: impl Fn(u16) -> u8) {}
fn repeat(_f: impl Fn()) {}
fn visit(_f: impl Fn(&u8)) {}
fn copy<T: Copy>(_value: T) {}
fn send<T: Send>(_value: T) {}
fn spawn<F: Future + Send>(_future: F) {}
async fn tick() {}

struct Job {
    shared: Rc<u8>,
    name: String,
}

fn a_wrong_parameter() {
    apply(|byte: u8| byte); //~ E0631 next: E0277
}

fn a_wrong_count() {
    apply(|a, _b| a); //~ E0593
}

fn a_wrong_result() {
    let same = |word: u16| {
        word //~ E0271 next: none
    };
    apply(same); //~ next: E0271
}

fn a_kind_that_is_too_weak(name: String) {
    let consume = move || drop(name); //~ E0525
    repeat(consume);
}

fn a_capture_that_is_not_copy(name: String) {
    copy(move || name.len()); //~ E0277
}

fn a_borrow_needs_sync(count: Cell<u8>) {
    send(|| count.get()); //~ E0277
}

fn a_move_needs_only_send(count: Cell<u8>) {
    send(move || count.get());
}

fn only_the_named_field_is_captured(job: Job) {
    send(move || job.name.len());
}

fn a_nested_closure_captures_for_both(job: Job) {
    send(move || [1].map(|_| *job.shared)); //~ E0277
}

fn hidden() -> impl Clone {
    Rc::new(1)
}

fn auto_traits_leak() {
    send(hidden()); //~ E0277
}

async fn holds_a_guard(lock: &Mutex<u8>) {
    let _guard = lock.lock();
    tick().await;
}

async fn lets_go_first(lock: &Mutex<u8>) {
    {
        let _guard = lock.lock();
    }
    tick().await;
}

fn futures(lock: &Mutex<u8>) {
    spawn(holds_a_guard(lock)); //~ error
    spawn(lets_go_first(lock));
}

fn one_lifetime_is_not_every_lifetime() {
    let ignore = |_byte| {};
    visit(ignore); //~ error next: E0277
}
