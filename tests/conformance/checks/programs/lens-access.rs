use std::marker::PhantomData;

pub trait Lens {
    type Whole;
    type Part;
    fn get<'a>(&self, whole: &'a mut Self::Whole) -> &'a mut Self::Part
    where
        Self: 'a;
    fn then<L: Lens<Whole = Self::Part>>(self, inner: L) -> Compose<Self, L>
    where
        Self: Sized,
    {
        Compose(self, inner)
    }
    fn modify(&self, whole: &mut Self::Whole, f: impl FnOnce(&mut Self::Part)) {
        f(self.get(whole))
    }
}

pub struct Field<W, P, F>(F, PhantomData<fn(W) -> P>);

pub fn field<W, P, F: for<'a> Fn(&'a mut W) -> &'a mut P>(f: F) -> Field<W, P, F> {
    Field(f, PhantomData)
}

impl<W, P, F> Lens for Field<W, P, F>
where
    F: Fn(&mut W) -> &mut P,
{
    type Whole = W;
    type Part = P;
    fn get<'a>(&self, whole: &'a mut W) -> &'a mut P
    where
        Self: 'a,
    {
        (self.0)(whole)
    }
}

pub struct Compose<A, B>(A, B);

impl<A: Lens, B: Lens<Whole = A::Part>> Lens for Compose<A, B> {
    type Whole = A::Whole;
    type Part = B::Part;
    fn get<'a>(&self, whole: &'a mut A::Whole) -> &'a mut B::Part
    where
        Self: 'a,
    {
        self.1.get(self.0.get(whole))
    }
}

macro_rules! lens {
    ($ty:ty, $($path:tt)+) => { field(|whole: &mut $ty| &mut whole.$($path)+) };
}

pub struct Window {
    title: String,
    size: (u32, u32),
}

pub struct Desktop {
    windows: Vec<Window>,
}

pub fn grow(desktop: &mut Desktop) {
    let first = || lens!(Desktop, windows[0]);
    first()
        .then(lens!(Window, size.1))
        .modify(desktop, |h| *h = h.pow(2));
    first().then(lens!(Window, title)).get(desktop).push('!');
}
