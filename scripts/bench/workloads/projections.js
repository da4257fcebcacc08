// Workloads that compute with associated types.
import { mostly, nest, structs, term, times } from './text.js';

// Each link names its delegate through a projection, and the result comes back through all of them.
export function chain({ count }) {
  const depth = 500,
    n = count(16),
    next = (d) => (d + 1 < depth ? `Via<Link${d + 1}<T>>` : 'End<T>');
  return {
    recursionLimit: 4096,
    items: [
      `trait Delegate { type To; }
trait Resolve { type Out; }
struct Via<T>(T);
struct End<T>(T);
impl<T> Resolve for End<T> { type Out = T; }
impl<T: Delegate> Resolve for Via<T> where T::To: Resolve { type Out = <T::To as Resolve>::Out; }`,
      structs('S', n + 1),
      times(depth, (d) => `struct Link${d}<T>(T); impl<T> Delegate for Link${d}<T> { type To = ${next(d)}; }`),
    ],
    prolog: [
      ':- table delegate/2, resolve/2.',
      'resolve(end(T), T).',
      'resolve(via(T), O) :- delegate(T, D), resolve(D, O).',
      times(depth, (d) => `delegate(link${d}(T), ${term(next(d))}).`),
    ],
    params: ['A', 'B'],
    bound: 'A: Resolve<Out = B>',
    ask: 'resolve(A, X), X = B',
    goals: times(n, (i) => ({ args: [`Via<Link0<S${i}>>`, `S${mostly(i) ? i : i + 1}`], holds: mostly(i) })),
  };
}

// Products of 24-bit numbers written as types, in the manner of typenum.
export function arith({ count, pick }) {
  const number = (v) => (v ? `Bits<${number(Math.floor(v / 2))}, B${v % 2}>` : 'Zero');
  const sums = times(8, (k) => [k & 1, (k >> 1) & 1, k >> 2]).map(([a, b, c]) => [
    a,
    b,
    c,
    (a + b + c) & 1,
    (a + b + c) >> 1,
  ]);
  return {
    recursionLimit: 1024,
    items: [
      `struct Zero; struct B0; struct B1; struct Bits<H, L>(H, L);
trait Inc { type Output; }
impl Inc for Zero { type Output = Bits<Zero, B1>; }
impl<H> Inc for Bits<H, B0> { type Output = Bits<H, B1>; }
impl<H: Inc> Inc for Bits<H, B1> { type Output = Bits<H::Output, B0>; }
trait Plus<R, Carry> { type Output; }
impl<R> Plus<R, B0> for Zero { type Output = R; }
impl<R: Inc> Plus<R, B1> for Zero { type Output = R::Output; }
impl<H, L> Plus<Zero, B0> for Bits<H, L> { type Output = Bits<H, L>; }
impl<H, L> Plus<Zero, B1> for Bits<H, L> where Bits<H, L>: Inc { type Output = <Bits<H, L> as Inc>::Output; }`,
      sums.map(
        ([a, b, c, low, carry]) =>
          `impl<H: Plus<R, B${carry}>, R> Plus<Bits<R, B${b}>, B${c}> for Bits<H, B${a}> { type Output = Bits<H::Output, B${low}>; }`,
      ),
      `trait Times<R> { type Output; }
impl<R> Times<R> for Zero { type Output = Zero; }
impl<H: Times<R>, R> Times<R> for Bits<H, B0> { type Output = Bits<H::Output, B0>; }
impl<H: Times<Bits<R, L>>, R, L> Times<Bits<R, L>> for Bits<H, B1> where H::Output: Plus<R, B0> {
    type Output = Bits<<H::Output as Plus<R, B0>>::Output, L>;
}`,
    ],
    prolog: [
      `:- table inc/2, add/4, times/3.
inc(zero, bits(zero, b1)).
inc(bits(H, b0), bits(H, b1)).
inc(bits(H, b1), bits(O, b0)) :- inc(H, O).
add(zero, R, b0, R).
add(zero, R, b1, O) :- inc(R, O).
add(bits(H, L), zero, b0, bits(H, L)).
add(bits(H, L), zero, b1, O) :- inc(bits(H, L), O).`,
      sums.map(
        ([a, b, c, low, carry]) =>
          `add(bits(H, b${a}), bits(R, b${b}), b${c}, bits(O, b${low})) :- add(H, R, b${carry}, O).`,
      ),
      `times(zero, _, zero).
times(bits(H, b0), R, bits(O, b0)) :- times(H, R, O).
times(bits(H, b1), bits(R, L), bits(O, L)) :- times(H, bits(R, L), P), add(P, R, b0, O).`,
    ],
    params: ['A', 'B', 'C'],
    bound: 'A: Times<B, Output = C>',
    ask: 'times(A, B, X), X = C',
    goals: times(count(48), (i) => {
      const [a, b] = times(2, () => 2 ** 23 + pick(2 ** 23));
      return { args: [a, b, a * b + (mostly(i) ? 0 : 1)].map(number), holds: mostly(i) };
    }),
  };
}

// 96 iterator adaptors, each with bounds on the item type of the one inside.
export function adaptors({ count }) {
  const n = count(128);
  const pipe = nest(
    16,
    'Once<T>',
    (inner) => `Flatten<Map<Chain<Map<Zip<Filter<${inner}, Keep>, Once<T>>, First>, Once<T>>, Lift>>`,
  );
  return {
    recursionLimit: 1024,
    items: [
      `trait Iter { type Item; }
trait Func<A> { type Out; }
struct Once<T>(T); struct Map<I, F>(I, F); struct Filter<I, F>(I, F); struct Chain<A, B>(A, B); struct Zip<A, B>(A, B); struct Flatten<I>(I);
struct Keep; struct First; struct Lift;
impl<A> Func<A> for Keep { type Out = bool; }
impl<A, B> Func<(A, B)> for First { type Out = A; }
impl<A> Func<A> for Lift { type Out = Once<A>; }
impl<T> Iter for Once<T> { type Item = T; }
impl<I: Iter, F: Func<I::Item>> Iter for Map<I, F> { type Item = F::Out; }
impl<I: Iter, F: Func<I::Item, Out = bool>> Iter for Filter<I, F> { type Item = I::Item; }
impl<A: Iter, B: Iter<Item = A::Item>> Iter for Chain<A, B> { type Item = A::Item; }
impl<A: Iter, B: Iter> Iter for Zip<A, B> { type Item = (A::Item, B::Item); }
impl<I: Iter> Iter for Flatten<I> where I::Item: Iter { type Item = <I::Item as Iter>::Item; }
type Pipe<T> = ${pipe};`,
      structs('S', n + 1),
    ],
    prolog: [
      `:- table func/3, iter/2.
func(keep, _, bool).
func(first, t(A, _), A).
func(lift, A, once(A)).
iter(once(T), T).
iter(map(I, F), O) :- iter(I, X), func(F, X, O).
iter(filter(I, F), X) :- iter(I, X), func(F, X, bool).
iter(chain(A, B), X) :- iter(A, X), iter(B, X).
iter(zip(A, B), t(X, Y)) :- iter(A, X), iter(B, Y).
iter(flatten(I), Y) :- iter(I, X), iter(X, Y).
alias(pipe(T), ${term(pipe)}).`,
    ],
    params: ['A', 'B'],
    bound: 'A: Iter<Item = B>',
    ask: 'alias(A, I), iter(I, X), X = B',
    goals: times(n, (i) => ({ args: [`Pipe<S${i}>`, `S${mostly(i) ? i : i + 1}`], holds: mostly(i) })),
  };
}

// Service layers with higher-ranked projection bounds. Prolog has no binders.
export function towers({ count }) {
  const n = count(800);
  return {
    items: [
      `trait Service<Request> { type Response; type Error; }
struct Request; struct Failure; struct Layer<S>(S); struct Leaf<T>(T); struct Misfit<T>(T);
impl<'a, T> Service<&'a Request> for Leaf<T> { type Response = T; type Error = Failure; }
impl<'a, T> Service<&'a Failure> for Misfit<T> { type Response = T; type Error = Failure; }
impl<'a, S, R, E> Service<&'a Request> for Layer<S> where S: for<'b> Service<&'b Request, Response = R, Error = E> {
    type Response = R;
    type Error = E;
}
type Tower<S> = ${nest(12, 'S', (inner) => `Layer<${inner}>`)};`,
      structs('S', n),
    ],
    params: ['A', 'B'],
    bound: "A: for<'r> Service<&'r Request, Response = B>",
    goals: times(n, (i) => ({ args: [`Tower<${mostly(i) ? 'Leaf' : 'Misfit'}<S${i}>>`, `S${i}`], holds: mostly(i) })),
  };
}
