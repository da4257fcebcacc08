//! One type fits, and rustc still wants an annotation

//# The code

// A string does work under a grant. Which kind of grant is a parameter of the trait, and the one impl takes any.

pub trait PhantomGrant {
    type Token;
}

pub struct Buffer;

impl PhantomGrant for Buffer {
    type Token = ();
}

pub trait DoWork<T> {
    type Token;
    fn do_something(&self, token: &Self::Token);
}

impl<T: PhantomGrant> DoWork<T> for String {
    type Token = T::Token;
    fn do_something(&self, _token: &T::Token) {}
}

//# The call that fails

pub fn vague(name: &String) {
    name.do_something(&());
}

//> :check vague => E0283

//# Its goal

// The call says nothing of `T`, so rustc must solve this:

//?- String: DoWork<_> => ambiguous

// The impl is picked, and leaves a bound on a type that is not known yet. Were rustc to take the only impl there,
// adding a second one would break this call.

//> :why

// The token does not help. An associated type follows from its inputs, never the inputs from it.

//?- String: DoWork<_, Token = ()> => ambiguous

//# What to write

// Name the grant.

pub fn work(name: &String) {
    <String as DoWork<Buffer>>::do_something(name, &());
}

//> :check work => ok

//?- String: DoWork<Buffer> => yes

// Or put the type in the impl's header. With one impl that names it, there is nothing left to search for.

pub trait DoBuffered<T> {}

impl DoBuffered<Buffer> for String {}

//?- String: DoBuffered<_> => yes

// Without the compiler's caution, the first goal has one answer too.

//> :solver logic
//> String: DoWork<_> => yes
