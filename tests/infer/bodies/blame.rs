// Where the error of a failing bound is shown.
use std::collections::HashMap;
use std::fmt::{Debug, Display};

struct Plain;
struct Labelled<T: Display> {
    width: u8,
    label: T,
}

fn show<T: Display>(_width: u8, _value: T) {}
fn show_both<T: Display>(_a: T, _b: T) {}
fn inspect<T: Debug>(_value: T) {}
fn first<I: Iterator>(mut items: I) -> Option<I::Item> {
    items.next()
}

fn at_the_argument() {
    show(
        1,
        Plain, //~ E0277
    );
}

fn at_the_name_if_two_arguments_share_the_parameter() {
    show_both( //~ E0277
        Plain,
        Plain,
    );
}

fn at_the_field() {
    Labelled {
        width: 1,
        label: Plain, //~ E0277
    };
}

fn inside_a_tuple_and_a_constructor() {
    inspect(( //~ next: E0277
        1,
        Some(
            Plain, //~ E0277 next: none
        ),
    ));
}

fn again_at_a_call_whose_result_needs_the_bound() {
    first( //~ E0277
        3u8, //~ E0277
    );
}

fn never_at_the_receiver(numbers: Vec<u8>) -> Vec<u16> {
    numbers
        .iter()
        .collect() //~ E0277
}

fn at_the_turbofish(numbers: Vec<u8>) {
    numbers
        .iter()
        .sum::<
            u32, //~ E0277
        >();
}

fn a_bound_of_the_impl_hides_the_method(mut map: HashMap<Plain, u8>) {
    map
        .insert(Plain, 1); //~ E0599
}

fn a_result_that_cannot_be_normalized_hides_it_too(numbers: Vec<u8>) {
    numbers.join(","); //~ E0599
}

fn at_the_format_macro() {
    println!( //~ E0277
        "{}",
        Plain,
    );
    println!("{}", Plain); //~ E0277
}

fn at_the_loop() {
    for _ in //~ E0277
        Plain
    {}
}

fn at_the_question_mark(text: &str) -> Option<u8> {
    let number = text
        .parse::<u8>()
        ?; //~ E0277
    Some(number)
}

fn at_the_return_type() -> impl Display { //~ E0277
    Plain //~ next: E0277
}

fn at_the_coercion() -> Box<dyn Display> {
    Box::new( //~ E0277
        Plain,
    )
}

fn at_the_operator(a: f32, b: u16) {
    let _ = a //~ next: E0277
        * b; //~ E0277
}
