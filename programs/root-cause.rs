//! A missing derive, hidden under two blanket impls

//# The code

// A context names a target that turns it into a string. A target may pass the job on to a target of its own.

use std::fmt::Debug;

pub trait HasTarget { type Target; }
pub trait SelfToStr {}
pub trait CtxToStr<C> {}

impl<C: HasTarget> SelfToStr for C where C::Target: CtxToStr<C> {}
impl<C, T: HasTarget> CtxToStr<C> for T where T::Target: CtxToStr<C> {}

pub struct ViaDebug;
impl<C: Debug> CtxToStr<C> for ViaDebug {}

pub struct Ctx;
impl HasTarget for Ctx { type Target = ViaDebug; }

//# The failure

// Two impls match `ViaDebug: CtxToStr<Ctx>`, and rustc's message stops there. It never mentions `Debug`.

pub fn print(_: impl SelfToStr) {}
pub fn show() { print(Ctx) }

//> :check show => E0277

//# Its goal

// The tree has both ways down.

//?- Ctx: SelfToStr => no
//> :why

//# What to write

// The same context with `#[derive(Debug)]`:

#[derive(Debug)]
pub struct FixedCtx;
impl HasTarget for FixedCtx { type Target = ViaDebug; }

pub fn show_fixed() { print(FixedCtx) }

//> :check show_fixed => ok

//?- FixedCtx: SelfToStr => yes
