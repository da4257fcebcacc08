// Runs nearley over terminals. The result is a derivation, not a syntax tree, so that it serves all input of that shape.
import nearley from 'nearley';
import { rules } from '../grammar.generated.ts';
import type { TokenTree } from '../tokens.ts';
import { Lookahead, type RulesByName } from './lookahead.ts';
import type { GrammarSymbol, Rule, Start } from './rule.ts';
import { END, satisfies, terminalAt } from './terminals.ts';

export interface Derivation {
  readonly rule: Rule;
  /** One for each symbol of the rule; those of terminals mean nothing. */
  readonly children: readonly Derivation[];
}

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

interface EarleyRule {
  readonly name: string;
  readonly symbols: readonly (string | EarleyTerminal)[];
  readonly postprocess: (children: Derivation['children']) => Derivation;
}

type EarleyTerminal = Exclude<GrammarSymbol, string> & { readonly test?: (token: { text: string }) => boolean };

/** The parts of nearley's parser that its type declarations leave out. */
interface Chart {
  readonly current: number;
  readonly table: readonly Column[];
}

interface Column {
  readonly wants: Readonly<Record<string, unknown>>;
  readonly scannable: readonly { readonly rule: EarleyRule; readonly dot: number }[];
}

interface Tables {
  readonly grammar: nearley.Grammar;
  readonly everyRule: RulesByName<nearley.Rule>;
  readonly lookahead: Lookahead<nearley.Rule>;
}

let loaded: Tables | undefined;

function tables(): Tables {
  if (loaded) return loaded;
  const earleyRules = rules().map(toEarleyRule) as unknown as nearley.Rule[];
  const grammar = new nearley.Grammar(earleyRules);
  loaded = { grammar, everyRule: grammar.byName, lookahead: new Lookahead(earleyRules) };
  return loaded;
}

function toEarleyRule(rule: Rule): EarleyRule {
  const [first] = rule.symbols;
  const passesOn = !rule.build && rule.symbols.length === 1 && typeof first === 'string';
  return {
    name: rule.name,
    symbols: rule.symbols.map(toEarleySymbol),
    postprocess: (children) => (passesOn && children[0]) || { rule, children },
  };
}

function toEarleySymbol(symbol: GrammarSymbol): string | EarleyTerminal {
  if (typeof symbol === 'string' || symbol.literal !== '%notSemicolon') return symbol;
  return { literal: symbol.literal, test: (token) => satisfies(symbol.literal, token.text) };
}

function wantedTerminal({ rule, dot }: Column['scannable'][number]): string {
  const symbol = rule.symbols[dot];
  return typeof symbol === 'object' ? symbol.literal : '';
}

/** Feeds terminals for as long as the grammar takes them. */
function run(
  start: Start,
  trees: readonly TokenTree[],
  from: number,
  predict: (next: string) => RulesByName<nearley.Rule>,
) {
  const { grammar } = tables();
  let next = terminalAt(trees, from);
  const lexer: nearley.Lexer = {
    reset: () => {},
    save: () => ({}),
    formatError: () => '',
    next: () => {
      const text = next;
      const index = from + parser.current;
      const column = parser.table[parser.current];
      if (index > trees.length || !column?.scannable.some((state) => satisfies(wantedTerminal(state), text)))
        return undefined;
      next = text === END ? END : terminalAt(trees, index + 1);
      grammar.byName = predict(next);
      return { text, value: text };
    },
  };
  grammar.start = start;
  grammar.byName = predict(next);
  const parser = new nearley.Parser(grammar, { lexer }) as nearley.Parser & Chart;
  parser.feed('');
  return parser;
}

export function recognize(start: Start, trees: readonly TokenTree[], from: number): Recognition {
  const { lookahead } = tables();
  const parser = run(start, trees, from, (next) => lookahead.rulesBefore(next));
  return { length: parser.current, derivations: parser.results };
}

/** What the grammar would have taken where `recognize` stopped. */
export function expectation(start: Start, trees: readonly TokenTree[], from: number): Expectation {
  const parser = run(start, trees, from, () => tables().everyRule);
  const column = parser.table[parser.current];
  return {
    terminals: [...new Set(column?.scannable.map(wantedTerminal))],
    nonterminals: Object.keys(column?.wants ?? {}),
  };
}

export function canStart(nonterminal: string, terminal: string): boolean {
  return [...tables().lookahead.rulesStartingWith(terminal)].some((rule) => rule.name === nonterminal);
}
