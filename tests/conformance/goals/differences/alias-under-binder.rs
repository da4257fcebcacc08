trait Arg<'a> { type Output; } trait Filter<T> {}
fn caller<A: for<'a> Arg<'a>, F: for<'a> Filter<<A as Arg<'a>>::Output>>() {}
//?- in caller: F: for<'a> Filter<<_ as Arg<'a>>::Output>
