// Workloads in which an unknown picks the impl.
import { mostly, structs, term, times } from './text.js';

// Find a type in a list of 96 by inferring its index, in the manner of frunk.
export function hlist({ count, pick }) {
  const length = 96,
    n = count(240),
    lists = Math.ceil(n / 48);
  const members = times(lists, () => times(length, (k) => 4 * k + pick(3)));
  const list = (l) => members[l].reduce((tail, m) => `Cons<S${m}, ${tail}>`, 'Nil');
  return {
    recursionLimit: 512,
    items: [
      `struct Nil; struct Cons<H, T>(H, T); struct Here; struct There<I>(I);
trait Find<X, I> {}
impl<X, T> Find<X, Here> for Cons<X, T> {}
impl<X, H, T: Find<X, I>, I> Find<X, There<I>> for Cons<H, T> {}`,
      structs('S', 4 * length),
      times(lists, (l) => `type List${l} = ${list(l)};`),
    ],
    prolog: [
      ':- table find/3.',
      'find(cons(X, _), X, here).',
      'find(cons(_, T), X, there(I)) :- find(T, X, I).',
      times(lists, (l) => `alias(list${l}, ${term(list(l))}).`),
    ],
    params: ['A', 'B'],
    unknown: 'I',
    bound: 'A: Find<B, I>',
    ask: 'alias(A, L), find(L, B, _)',
    goals: times(n, (i) => {
      const l = Math.floor(i / 48),
        k = 2 * (i % 48) + pick(2);
      return { args: [`List${l}`, `S${mostly(i) ? members[l][k] : 4 * k + 3}`], holds: mostly(i) };
    }),
  };
}

// One impl for each of 16 arities, told apart by an inferred tuple, in the manner of axum.
export function handlers({ count, pick }) {
  const data = 40,
    parts = ['Path', 'Query', 'Header'],
    bodies = ['Json', 'Form'];
  const wrapped = (names) => `${names[pick(names.length)]}<S${pick(data)}>`;
  const arities = times(16, (n) => times(n + 1, (i) => `T${i}`));
  return {
    items: [
      `struct App; struct ViaParts; struct ViaBody;
trait Data {} trait Reply {} trait FromParts<S> {} trait FromRequest<S, M> {} trait Handler<T, S> {}
impl<S, T: FromParts<S>> FromRequest<S, ViaParts> for T {}`,
      times(data, (i) => `struct S${i}; impl Data for S${i} {}`),
      parts.map((p) => `struct ${p}<T>(T); impl<S, T: Data> FromParts<S> for ${p}<T> {}`),
      bodies.map(
        (b) =>
          `struct ${b}<T>(T); impl<S, T: Data> FromRequest<S, ViaBody> for ${b}<T> {} impl<T: Data> Reply for ${b}<T> {}`,
      ),
      arities.map(
        (ts) =>
          `impl<F, R, S, M, ${ts}> Handler<(M, ${ts}), S> for F where F: FnOnce(${ts}) -> R, R: Reply, ${ts
            .map((t) => `${t}: ${t === ts.at(-1) ? 'FromRequest<S, M>' : 'FromParts<S>'}`)
            .join(', ')} {}`,
      ),
    ],
    prolog: [
      ':- table data/1, reply/1, from_parts/2, from_request/3, handler/3.',
      'fn_once(fn(A, R), A, R).',
      times(data, (i) => `data(s${i}).`),
      parts.map((p) => `from_parts(${term(p)}(T), _) :- data(T).`),
      bodies.map((b) => `reply(${term(b)}(T)) :- data(T).`),
      'from_request(T, S, viaParts) :- from_parts(T, S).',
      bodies.map((b) => `from_request(${term(b)}(T), _, viaBody) :- data(T).`),
      arities.map(
        (ts) =>
          `handler(F, t(M, ${ts}), S) :- fn_once(F, t(${ts}), R), reply(R), ${ts
            .map((t) => (t === ts.at(-1) ? `from_request(${t}, S, M)` : `from_parts(${t}, S)`))
            .join(', ')}.`,
      ),
    ],
    params: ['A'],
    unknown: 'I',
    bound: 'A: Handler<I, App>',
    ask: 'handler(A, _, app)',
    goals: times(count(1000), (i) => {
      const inputs = [...times(1 + pick(15), () => wrapped(parts)), wrapped([...parts, ...bodies])],
        reply = wrapped(bodies);
      if (!mostly(i)) inputs[pick(inputs.length - 1)] = wrapped(bodies); // a body may only come last
      return {
        args: [`fn(${inputs.join(', ')}) -> ${reply}`],
        terms: [term(`fn(t(${inputs}), ${reply})`)],
        holds: mostly(i),
      };
    }),
  };
}
