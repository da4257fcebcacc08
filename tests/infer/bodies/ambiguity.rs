// Which undecided goal is reported, with which code, and at which place to annotate.
use std::cell::RefCell;
use std::collections::HashMap;

fn make<T: Default>() -> T {
    T::default()
}
fn optional<T: Clone>(_value: Option<T>) {}
fn spawn<F: std::future::Future>(_future: F)
where
    F::Output: Send,
{
}

trait Sample: Copy {
    const ZERO: u8;
    fn from_float(level: f32) -> Self;
}

trait Encode<Format> {
    type Bytes;
    fn encode(&self, _format: Format) -> Self::Bytes {
        todo!()
    }
}
impl Encode<u8> for () {
    type Bytes = u8;
}
impl Encode<u16> for () {
    type Bytes = u8;
}

fn a_let_is_the_cheapest_place(numbers: Vec<u8>) {
    let _all = numbers //~ E0283
        .iter()
        .collect();
}

fn a_large_type_makes_the_turbofish_cheaper() {
    let _cell = RefCell::new(
        Vec::new(), //~ E0282
    );
}

fn a_projection_comes_before_the_bounds(text: &str) {
    let _number = text.parse().unwrap(); //~ E0284 next: E0283
}

fn subtyping_comes_before_a_later_bound() {
    let nothing = None; //~ E0282
    optional(nothing);
}

fn a_subgoal_is_as_young_as_the_type_that_gave_it() {
    let _thread = std::thread::spawn(|| {
        Err("failed") //~ E0282 next: E0283
    });
}

fn a_goal_on_a_future_comes_last() {
    spawn(async {
        Ok(1) //~ E0282
    });
}

fn only_the_first_is_reported() {
    let _a = make(); //~ E0283
    let _b = make();
}

fn unless_a_few_impls_can_be_listed() {
    ().encode(make()); //~ E0283 E0284 next: E0283
}

fn but_not_those_of_core(total: u64) -> u64 {
    total + 1u8.into() //~ E0284 next: E0283
}

fn a_trait_function_without_an_impl() {
    let _level = Sample::from_float(0.5); //~ E0790
}

fn a_trait_constant_without_an_impl() {
    let _zero = Sample::ZERO; //~ E0790
}

fn a_const_argument() {
    let _squares = std::array::from_fn(|index| index * index); //~ E0284
}

fn a_hasher() {
    let mut map = HashMap::default(); //~ E0283 next: E0282
    map.insert(1, 2);
}

fn a_cast_decides_nothing() {
    let value = make(); //~ E0282
    let _byte = value as u8;
}

fn a_value_after_a_question_mark_falls_back_to_unit(text: &str) -> Option<()> {
    let _value = text.parse().ok()?; //~ E0277
    None
}

fn another_error_hides_an_ambiguity() {
    let _empty = Vec::new();
    let _byte: u8 = "one"; //~ E0308
}

fn a_bound_that_waits_for_its_projection(bytes: Vec<u8>) -> u32 {
    bytes.into_iter().map(|byte| byte.into()).sum() //~ E0283
}
