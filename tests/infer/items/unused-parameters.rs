use std::marker::PhantomData;
pub struct Id<T>(u32); //~ E0392
pub struct View<'a> { at: usize } //~ E0392
pub enum Either<A, B> { Left(A) } //~ E0392
pub struct Marked<'a, T>(PhantomData<&'a T>);
pub struct Called<R, F: Fn() -> R>(F);
pub struct Calling<A, F: Fn(A)>(F); //~ E0392
pub struct Items<I: Iterator>(I::Item);
pub struct Sized0<const N: usize>;
