// Runs nearley over terminals. The result is a derivation, not a syntax tree, so that it serves all input of that shape.
import nearley from 'nearley';
import { limitOn } from '../../limits.ts';
import type { TokenTree } from '../tokens.ts';
import { type Derivation, type EarleyRule, everyRule, type RulesByName, rulesBefore } from './predictions.ts';
import type { Start } from './rule.ts';
import { END, satisfies, terminalAt } from './terminals.ts';

export interface Recognition {
  /** How many terminals the grammar took, which may include the end. */
  readonly length: number;
  /** None if the input is wrong after that length; several if the grammar is ambiguous. */
  readonly derivations: readonly Derivation[];
}

/** What may come next: terminals, and the nonterminals that they would start. */
export interface Expectation {
  readonly terminals: readonly string[];
  readonly nonterminals: readonly string[];
}

/** The parts of nearley's parser that its type declarations leave out. */
interface Chart {
  readonly current: number;
  readonly table: readonly Column[];
}

interface Column {
  readonly wants: Readonly<Record<string, unknown>>;
  readonly scannable: readonly { readonly rule: EarleyRule; readonly dot: number }[];
}

function wantedTerminal({ rule, dot }: Column['scannable'][number]): string {
  const symbol = rule.symbols[dot];
  return typeof symbol === 'object' ? symbol.literal : '';
}

/** Feeds the terminals before `to`, for as long as the grammar takes them. */
function run(
  start: Start,
  trees: readonly TokenTree[],
  from: number,
  to: number,
  predict: (next: string) => RulesByName,
) {
  let next = terminalAt(trees, from);
  const lexer: nearley.Lexer = {
    reset: () => {},
    save: () => ({}),
    formatError: () => '',
    next: () => {
      const text = next;
      const index = from + parser.current;
      const column = parser.table[parser.current];
      if (index >= to || !column?.scannable.some((state) => satisfies(wantedTerminal(state), text))) return undefined;
      next = text === END ? END : terminalAt(trees, index + 1);
      grammar.byName = predict(next);
      return { text, value: text };
    },
  };
  const grammar: { byName: unknown } = Object.assign(Object.create(nearley.Grammar.prototype), {
    start,
    byName: predict(next),
  });
  const parser = new nearley.Parser(grammar as nearley.Grammar, { lexer }) as nearley.Parser & Chart;
  parser.feed('');
  return parser;
}

export function recognize(start: Start, trees: readonly TokenTree[], from: number): Recognition {
  const parser = run(start, trees, from, Math.min(trees.length + 1, from + limitOn('phraseTokens')), rulesBefore);
  return { length: parser.current, derivations: isTooLong(parser.current) ? [] : parser.results };
}

/** The chart takes several kilobytes for each terminal, so recognition stops, and fails, at this length. */
export function isTooLong(length: number): boolean {
  return length >= limitOn('phraseTokens');
}

/** What the grammar would have taken at the index `to`, which `recognize` must reach. */
export function expectation(start: Start, trees: readonly TokenTree[], from: number, to: number): Expectation {
  const rules = everyRule();
  const parser = run(start, trees, from, to, () => rules);
  const column = parser.table[parser.current];
  return {
    terminals: [...new Set(column?.scannable.map(wantedTerminal))],
    nonterminals: Object.keys(column?.wants ?? {}),
  };
}
