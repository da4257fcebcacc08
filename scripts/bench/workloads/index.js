// Writes a workload in the language of each entrant, the same bytes every time:
//   NAME.rs        items and `//?- GOAL => VERDICT` lines, for `traitlog run`
//   NAME.check.rs  for rustc: compiles if and only if every stated verdict is right
//   NAME.pl        for SWI-Prolog: the same clauses, tabled; exits 0 if and only if verdicts and counts are right
// A peer's file is left out where that peer cannot do the job. The work grows in step with the scale; depths stay fixed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { handlers, hlist } from './inference.js';
import { auto, clauses, diamond, reach, wide } from './large.js';
import { adaptors, arith, chain, towers } from './projections.js';
import { term, times } from './text.js';

// A workload gives `items`, and `goals` that fill the `params` of one `bound` (`ask` in Prolog).
// `unknown` is a parameter left to inference. `count(n)` scales n; `pick(n)` draws from 0..n-1.
const WORKLOADS = { wide, diamond, chain, arith, hlist, handlers, auto, adaptors, towers, clauses, reach };

export const WORKLOAD_NAMES = Object.keys(WORKLOADS);

const verdict = ({ holds, answers = Number(holds) }) => ['no', 'yes'][answers] ?? 'ambiguous';
const fill = (text, names, values) => text.replace(/\b[A-Z]+\b/g, (name) => values[names.indexOf(name)] ?? name);
const header = (w) => [
  w.recursionLimit ? `#![recursion_limit = "${w.recursionLimit}"]` : [],
  '#![allow(warnings)]',
  w.items,
];

function forTraitlog(w) {
  const line = (g) =>
    `//?- ${g.scope ? `in ${g.scope}: ` : ''}${fill(w.bound, [...w.params, w.unknown], [...g.args, '_'])} => ${verdict(g)}`;
  return [header(w), (w.scopes ?? []).map((s) => `${s.head}{}`), w.goals.map(line)];
}

// A false goal is probed without an error message, which would cost rustc time: `refute` can infer its last
// parameter only when the bound rules out the second impl of Refute.
function forRustc(w) {
  const all = [...w.params, ...(w.unknown ? [w.unknown] : [])];
  const call = (g) =>
    `    ${g.holds ? 'prove' : 'refute'}::<${[...g.args, ...(w.unknown || !g.holds ? ['_'] : [])].join(', ')}>();`;
  const bodies =
    w.scopes?.map((s) => [s.head, w.goals.filter((g) => g.scope === s.name)]) ??
    times(Math.ceil(w.goals.length / 16), (f) => [`fn goals${f}() `, w.goals.slice(16 * f, 16 * f + 16)]);
  return [
    header(w),
    `fn prove<${all}>() where ${w.bound} {}
fn refute<${w.params}, W>() where (): Refute<${w.params}, W> {}
trait Refute<${w.params}, W> {}
impl<${w.params}> Refute<${w.params}, ()> for () {}
impl<${all}> Refute<${w.params}, (${w.unknown ?? 'u8'},)> for () where ${w.bound} {}`,
    bodies.map(([head, goals]) => [`${head}{`, goals.map(call), '}']),
    'fn main() {}',
  ];
}

// Where all answers are wanted they are also printed, as traitlog must print them.
function forProlog(w) {
  const goal = (g) =>
    `goal(${g.answers ?? verdict(g)}, (${fill(w.ask, [...w.params, 'SCOPE'], [...(g.terms ?? g.args.map(term)), g.scope])})).`;
  return [
    ':- set_prolog_flag(table_space, 8_000_000_000).',
    w.prolog,
    w.goals.map(goal),
    `right(yes, G) :- !, once(G).
right(no, G) :- !, \\+ G.
right(N, G) :- findall(G, G, All), length(All, N), write(All), nl.
main :- forall(goal(Expected, G), right(Expected, G)).
:- initialization(main, main).`,
  ];
}

/** Gives the flags that traitlog needs and, goal by goal, the verdict and (where all are wanted) how many answers. */
export function writeWorkload(name, scale, folder) {
  let state = 20240607;
  const pick = (n) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * n);
  };
  const w = WORKLOADS[name]({ scale, pick, count: (n) => Math.max(2, Math.round(n * scale)) });
  const write = (extension, lines) =>
    writeFileSync(join(folder, name + extension), `${lines.flat(Infinity).join('\n')}\n`);
  write('.rs', forTraitlog(w));
  if (w.rustc !== false) write('.check.rs', forRustc(w));
  if (w.prolog) write('.pl', forProlog(w));
  return { flags: w.flags ?? [], results: w.goals.map((g) => ({ verdict: verdict(g), answers: g.answers })) };
}
