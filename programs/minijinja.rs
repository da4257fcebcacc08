//! A call that rustc accepts and the next solver rejects

//# The code

// A template engine in the style of minijinja takes closures as filters. An argument type `A` has a borrowed form,
// `Output`, for each lifetime of the template's values.

pub trait Arg<'a> { type Output; }

impl<'a, 'any> Arg<'a> for &'any str { type Output = &'a str; }
impl<'a> Arg<'a> for bool { type Output = bool; }

pub trait Filter<A> {}

impl<A, F: FnMut(A)> Filter<A> for F {}

pub fn inspect_values<F, A>(_filter: F)
where
    A: for<'a> Arg<'a>,
    F: for<'a> Filter<<A as Arg<'a>>::Output> + Filter<A>,
{
}

//# rustc says yes

// A generic caller has the same bounds. Its call fixes `F`, and leaves `A` to be inferred.

pub fn generic_caller<F, A>(filter: F)
where
    A: for<'a> Arg<'a>,
    F: for<'a> Filter<<A as Arg<'a>>::Output> + Filter<A>,
{
    inspect_values(filter)
}

//> :check generic_caller => ok

// Of the three bounds, this one decides:

//?- in generic_caller: F: for<'a> Filter<<_ as Arg<'a>>::Output> => yes

// The projection uses `'a`, so rustc cannot set it aside. It compares it with the where-clause part by part, and so
// takes `_` to be `A`.

//# The next solver says ambiguous

//> :compare in generic_caller: F: for<'a> Filter<<_ as Arg<'a>>::Output> => yes

// So that comparison was a guess, and the next solver waits until it knows whose `Output` is meant. The other two
// bounds cannot tell it.

//> :solver next
//> in generic_caller: F: Filter<_> => ambiguous

//# The call fails

//> :check generic_caller => E0283

//# Why it stays stuck

// Both where-clauses stay in play, and neither binds the unknown.

//> :why in generic_caller: F: for<'a> Filter<<_ as Arg<'a>>::Output> => ambiguous

// A turbofish, `inspect_values::<F, A>(filter)`, mends this one call.

//> in generic_caller: F: for<'a> Filter<<A as Arg<'a>>::Output> => yes

//# The rewrite

// The cure for every caller is to move both bounds into the impl. Callers then state one bound, with no projection.

pub trait FixedFilter<A> {}

impl<A, F> FixedFilter<A> for F
where
    A: for<'a> Arg<'a>,
    F: for<'a> FnMut(<A as Arg<'a>>::Output) + FnMut(A),
{
}

pub fn fixed_inspect_values<F: FixedFilter<A>, A>(_filter: F) {}

pub fn fixed_caller<F: FixedFilter<A>, A>(filter: F) {
    fixed_inspect_values(filter)
}

//# Both accept it

// In generic code the one where-clause gives `A`.

//> in fixed_caller: F: FixedFilter<_> => yes
//> :check fixed_caller => ok
//> :solver rustc
//> :check fixed_caller => ok
//?- in fixed_caller: F: FixedFilter<_> => yes

// For a real function, `FnMut(A)` reads `A` off its signature.

//?- fn(bool): FixedFilter<_> => yes
