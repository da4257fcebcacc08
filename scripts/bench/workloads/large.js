// Workloads with many impls, where-clauses or answers.
import { mostly, structs, times } from './text.js';

// Thousands of impls of one trait, thousands of ground goals.
export function wide({ count, pick }) {
  const n = count(2000);
  const targets = times(n, () => [...new Set(times(4, () => pick(n)))]);
  const pairs = targets.flatMap((js, i) => js.map((j) => [i, j]));
  return {
    items: ['trait Convert<T> {}', structs('S', n), pairs.map(([i, j]) => `impl Convert<S${j}> for S${i} {}`)],
    prolog: [':- table convert/2.', pairs.map(([i, j]) => `convert(s${i}, s${j}).`)],
    params: ['A', 'B'],
    bound: 'A: Convert<B>',
    ask: 'convert(A, B)',
    goals: pairs.map(([i, j], k) => {
      const to = mostly(k) ? j : pick(n);
      return { args: [`S${i}`, `S${to}`], holds: targets[i].includes(to) };
    }),
  };
}

// Every level needs the one below twice: 2^100 steps without tabling.
export function diamond({ count }) {
  const depth = 100,
    n = count(400),
    based = times(n, (i) => i).filter(mostly);
  return {
    recursionLimit: 1024,
    items: [
      'trait Level0 {}',
      structs('S', n),
      based.map((i) => `impl Level0 for S${i} {}`),
      times(depth, (d) => [
        `trait Left${d} {} impl<T: Level${d}> Left${d} for T {}`,
        `trait Right${d} {} impl<T: Level${d}> Right${d} for T {}`,
        `trait Level${d + 1} {} impl<T: Left${d} + Right${d}> Level${d + 1} for T {}`,
      ]),
    ],
    prolog: [
      ':- table level0/1.',
      based.map((i) => `level0(s${i}).`),
      times(depth, (d) => [
        `:- table left${d}/1, right${d}/1, level${d + 1}/1.`,
        `left${d}(T) :- level${d}(T). right${d}(T) :- level${d}(T). level${d + 1}(T) :- left${d}(T), right${d}(T).`,
      ]),
    ],
    params: ['A'],
    bound: `A: Level${depth}`,
    ask: `level${depth}(A)`,
    goals: times(n, (i) => ({ args: [`S${i}`], holds: mostly(i) })),
  };
}

// Send over 200 structs that all reach one another. Tabled Prolog has no coinduction.
export function auto({ count, pick }) {
  const size = 200,
    n = count(160);
  return {
    recursionLimit: 4096,
    items: [
      `struct Own<T>(*const T);
unsafe impl<T: Send> Send for Own<T> {}`,
      times(
        size,
        (i) =>
          `struct Node${i}<T>(${[(i + 1) % size, pick(size), pick(size)].map((j) => `Own<Node${j}<T>>`).join(', ')}${i === size - 1 ? ', T' : ''});`,
      ),
      times(n, (i) => `struct S${i}(${mostly(i) ? 'u8' : '*const u8'});`),
    ],
    params: ['A'],
    bound: 'A: Send',
    goals: times(n, (i) => ({ args: [`Node0<S${i}>`], holds: mostly(i) })),
  };
}

// Goals inside functions with 250 type parameters and 1000 where-clauses, proved through supertraits.
export function clauses({ count, pick }) {
  const size = 250,
    scopes = times(count(3), (f) => {
      const targets = times(size, (i) => times(4, (k) => (i + 1 + 60 * k + pick(60)) % size));
      return { name: `scope${f}`, targets, pairs: targets.flatMap((js, i) => js.map((j) => [i, j])) };
    });
  return {
    items: [
      `trait Convert<T> {}
trait Lossless<T>: Convert<T> {}
trait Route {}
struct Hops<A, B, C>(A, B, C);
impl<A: Convert<B>, B: Convert<C>, C> Route for Hops<A, B, C> {}`,
    ],
    scopes: scopes.map(({ name, pairs }) => ({
      name,
      head: `fn ${name}<${times(size, (i) => `T${i}`).join(', ')}>()\nwhere\n${pairs.map(([i, j]) => `    T${i}: Lossless<T${j}>,\n`).join('')}`,
    })),
    prolog: [
      ':- table convert/3, lossless/3, route/2.',
      'convert(E, A, B) :- lossless(E, A, B).',
      'route(E, hops(A, B, C)) :- convert(E, A, B), convert(E, B, C).',
      scopes.map(({ name, pairs }) => pairs.map(([i, j]) => `lossless(${name}, t${i}, t${j}).`)),
    ],
    params: ['A'],
    bound: 'A: Route',
    ask: 'route(SCOPE, A)',
    goals: scopes.flatMap(({ name, targets, pairs }) =>
      pairs.map(([a, b], i) => {
        const c = mostly(i) ? targets[b][pick(4)] : pick(size);
        return { scope: name, args: [`Hops<T${a}, T${b}, T${c}>`], holds: targets[b].includes(c) };
      }),
    ),
  };
}

// Every answer of a left-recursive transitive closure over four cyclic clusters, each leading to the next.
// rustc cannot enumerate, and rejects these impls (they overlap, and B is unconstrained): hence `--solver logic`.
export function reach({ scale, pick }) {
  const size = Math.max(2, Math.round(120 * Math.sqrt(scale))),
    n = 4 * size;
  const edges = times(n, (i) => {
    const first = i - (i % size),
      bridge = i === first && first + size < n ? [first + size] : [];
    return [...new Set([first + ((i + 1) % size), ...times(7, () => first + pick(size)), ...bridge])].map((j) => [
      i,
      j,
    ]);
  }).flat();
  const all = 10 * size * size;
  return {
    flags: ['--solver', 'logic', '--limit', String(2 * all)],
    items: [
      `trait Edge<B> {}
trait Reach<B> {}
impl<A, B> Reach<B> for A where A: Edge<B> {}
impl<A, B, C> Reach<C> for A where A: Reach<B>, B: Edge<C> {}`,
      structs('N', n),
      edges.map(([i, j]) => `impl Edge<N${j}> for N${i} {}`),
    ],
    // Left untabled, edge/2 is an indexed fact table, which is faster.
    prolog: [
      ':- table reach/2.',
      'reach(A, B) :- edge(A, B).',
      'reach(A, C) :- reach(A, B), edge(B, C).',
      edges.map(([i, j]) => `edge(n${i}, n${j}).`),
    ],
    params: ['A', 'B'],
    bound: 'A: Reach<B>',
    ask: 'reach(A, B)',
    rustc: false,
    goals: [
      { args: ['_', '_'], answers: all },
      { args: [`N${size}`, '_'], answers: 3 * size },
      { args: [`N${n - 1}`, 'N0'], answers: 0 },
    ],
  };
}
