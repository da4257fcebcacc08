use nom::{branch::alt, bytes::complete::tag, character::complete::u32 as number, IResult};

pub struct Problem;

pub fn word(input: &str) -> IResult<&str, &str, Problem> {
    tag("let")(input)
}

pub fn value(input: &str) -> IResult<&str, &str> {
    alt((tag("null"), number))(input)
}
