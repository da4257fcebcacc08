// Calls that several impls could answer.
pub struct Json;
pub struct Cbor;

pub trait Encode<Format> {
    fn encode(&self) -> Vec<u8>;
    fn reset(&mut self, depth: u8) {}
}

pub struct User;

impl Encode<Json> for User {
    fn encode(&self) -> Vec<u8> { vec![] }
}

impl Encode<Cbor> for User {
    fn encode(&self) -> Vec<u8> { vec![] }
}

fn borrowed(user: User) {
    user.encode();
}

fn through_a_box(user: Box<User>) {
    user.encode();
}

fn reborrowed(user: &mut User) {
    user.reset(1);
    user.reset(2);
}

fn send<T: Encode<F>, F>(_value: T) {}

fn function_call() {
    send(User);
}

fn converted(a: i16, b: i16) -> f64 {
    2.0f64 * (a + b).into()
}

fn compared(small: u8, large: u64) -> bool {
    small.into() < large
}

pub trait Named {
    const NAME: &'static str;
    fn create() -> u8;
}

impl Named for Json {
    const NAME: &'static str = "json";
    fn create() -> u8 { 0 }
}

fn on_the_trait() -> u8 {
    Named::create()
}

fn constant_on_the_trait() -> &'static str {
    Named::NAME
}

fn with_a_parameter<N: Named>() -> u8 {
    Named::create()
}

macro_rules! twice {
    ($value:expr) => {{ $value; $value; }};
}

fn in_a_macro_argument() {
    twice!(send(User));
}

macro_rules! sent {
    () => { send(User) };
}

fn only_in_a_macro_definition() {
    sent!();
}
