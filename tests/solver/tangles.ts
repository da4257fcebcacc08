// Small programs, coherent or not, whose impls pass types from one bound to the next: what the direct prover has
// to be most careful about.
import { Random } from '../../scripts/differential/random.ts';

const TRAITS = ['F', 'G', 'H'];

export function tangle(seed) {
  const random = new Random(seed);
  const type = (leaves, depth) => {
    const part = () => type(leaves, depth - 1);
    if (depth === 0 || random.chance(55)) return random.pick(leaves);
    return random.pick([() => `W<${part()}>`, () => `W<${part()}>`, () => `(${part()}, ${part()})`])();
  };
  const projected = (leaves) =>
    random.chance(12) ? `<${random.pick(leaves)} as ${random.pick(TRAITS)}<A>>::O` : type(leaves, 1);
  const bound = (selves, others, depth) => {
    if (random.chance(12)) return `${type(selves, depth)}: ${random.pick(['Send', 'Copy'])}`;
    const argument = random.chance(10) ? "&'h A" : projected(others);
    const value = random.chance(40) ? `, O = ${projected(others)}` : '';
    const binder = argument.includes("'h") ? "for<'h> " : '';
    return `${binder}${type(selves, depth)}: ${random.pick(TRAITS)}<${argument}${value}>`;
  };
  const impl = (trait) => {
    const self = random.pick(['A', 'B', 'W<T>', 'W<T>', '(T, V)', 'T']);
    const given = ['T', 'V'].filter((name) => self.includes(name));
    const argument = random.pick(['A', 'A', 'B', 'U', 'W<U>', "&'a A", ...given]);
    const params = [...given, ...(argument.includes('U') || random.chance(30) ? ['U'] : [])];
    const selves = [...given, ...given, ...params, 'A'];
    const bounds = given.length > 0 ? random.some(0, 2, () => bound(selves, [...params, 'A'], 0)) : [];
    const value = projected([...params, 'A', 'B']);
    return `impl<'a, ${params}> ${trait}<${argument}> for ${self} where ${bounds} { type O = ${value}; }`;
  };
  const items = [
    `#![recursion_limit = "${random.pick([8, 12, 24])}"]`,
    `#[derive(Clone, Copy)] struct A; struct B(Box<W<B>>, ${random.pick(['A', '*const A'])}); struct W<T>(T, Box<B>);`,
    ...TRAITS.flatMap((trait) => [`trait ${trait}<X> { type O; }`, ...random.some(2, 4, () => impl(trait))]),
  ];
  const goal = () => random.some(1, random.chance(20) ? 2 : 1, () => bound(['A', 'B'], ['A', 'A', 'B', '_', '?X'], 3));
  return { text: items.join('\n'), goals: Array.from({ length: 40 }, () => goal().join(', ')) };
}
