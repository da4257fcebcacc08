use std::fmt::Debug;

#[derive(Debug, Clone, Copy)]
pub struct Nil;

#[derive(Debug, Clone, Copy)]
pub struct Cons<H, T>(H, T);

pub struct Here;
pub struct There<I>(I);

pub trait Length {
    const LENGTH: usize;
}
impl Length for Nil {
    const LENGTH: usize = 0;
}
impl<H, T: Length> Length for Cons<H, T> {
    const LENGTH: usize = 1 + T::LENGTH;
}

pub trait Pick<X, I> {
    fn pick(&self) -> &X;
}
impl<X, T> Pick<X, Here> for Cons<X, T> {
    fn pick(&self) -> &X {
        &self.0
    }
}
impl<X, H, T: Pick<X, I>, I> Pick<X, There<I>> for Cons<H, T> {
    fn pick(&self) -> &X {
        self.1.pick()
    }
}

pub trait Append<R> {
    type Output;
    fn append(self, rest: R) -> Self::Output;
}
impl<R> Append<R> for Nil {
    type Output = R;
    fn append(self, rest: R) -> R {
        rest
    }
}
impl<H, T: Append<R>, R> Append<R> for Cons<H, T> {
    type Output = Cons<H, T::Output>;
    fn append(self, rest: R) -> Self::Output {
        Cons(self.0, self.1.append(rest))
    }
}

macro_rules! list {
    () => { Nil };
    ($head:expr $(, $tail:expr)*) => { Cons($head, list!($($tail),*)) };
}

fn describe<L: Length + Debug>(list: &L) -> String {
    format!("{} items: {:#?}", L::LENGTH, list)
}

pub fn demo() -> String {
    let all = list!(1u8, "two").append(list!(3.0f32, true));
    let flag: &bool = all.pick();
    let word: &&str = all.pick();
    if *flag {
        describe(&all)
    } else {
        word.to_string()
    }
}
