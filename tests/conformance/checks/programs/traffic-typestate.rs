use std::marker::PhantomData;

mod sealed {
    pub trait Sealed {}
}

pub trait Phase: sealed::Sealed {
    type Next: Phase;
    const SECONDS: u32;
    const NAME: &'static str;
}

pub enum Red {}
pub enum Green {}
pub enum Amber {}

impl sealed::Sealed for Red {}
impl sealed::Sealed for Green {}
impl sealed::Sealed for Amber {}

impl Phase for Red {
    type Next = Green;
    const SECONDS: u32 = 30;
    const NAME: &'static str = "red";
}
impl Phase for Green {
    type Next = Amber;
    const SECONDS: u32 = 25;
    const NAME: &'static str = "green";
}
impl Phase for Amber {
    type Next = Red;
    const SECONDS: u32 = 5;
    const NAME: &'static str = "amber";
}

pub struct Light<P: Phase> {
    elapsed: u32,
    log: Vec<&'static str>,
    phase: PhantomData<P>,
}

impl<P: Phase> Light<P> {
    pub fn advance(mut self) -> Light<P::Next> {
        self.log.push(P::NAME);
        Light {
            elapsed: self.elapsed + P::SECONDS,
            log: self.log,
            phase: PhantomData,
        }
    }
}

pub fn cycle(light: Light<Red>) -> Light<Red> {
    light.advance().advance()
}

pub fn hour() -> usize {
    let mut light = Light {
        elapsed: 0,
        log: vec![],
        phase: PhantomData,
    };
    while light.elapsed < 3600 {
        light = cycle(light);
    }
    light.log.len()
}
