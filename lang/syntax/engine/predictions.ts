// nearley would predict every rule of a nonterminal, and spend most of its time on states that die at the next token.
// So it is shown only the rules that can start with that token, or be empty.
import { at } from '../../at.ts';
import { rules, rulesByFirstTerminal, rulesThatCanBeEmpty } from '../grammar.generated.ts';
import type { GrammarSymbol, Rule } from './rule.ts';
import { ANY_BUT_SEMICOLON, satisfies } from './terminals.ts';

export interface Derivation {
  readonly rule: Rule;
  /** One for each symbol of the rule; those of terminals mean nothing. */
  readonly children: readonly Derivation[];
}

/** A rule as nearley runs it. */
export interface EarleyRule {
  readonly name: string;
  readonly symbols: readonly GrammarSymbol[];
  readonly postprocess: (children: readonly Derivation[]) => Derivation;
}

export type RulesByName = Record<string, EarleyRule[]>;

let grammar: readonly Rule[] | undefined;
const earleyRules = new Map<number, EarleyRule>();
const tables = new Map<string, RulesByName>();

export function rulesBefore(terminal: string): RulesByName {
  const known = tables.get(terminal);
  if (known) return known;
  const table = byName(new Set([...numbersStartingWith(terminal), ...numbersIn(rulesThatCanBeEmpty)]));
  tables.set(terminal, table);
  return table;
}

export function everyRule(): RulesByName {
  return byName(allRules().keys());
}

export function canStart(nonterminal: string, terminal: string): boolean {
  return numbersStartingWith(terminal).some((number) => at(allRules(), number).name === nonterminal);
}

function allRules(): readonly Rule[] {
  grammar ??= rules();
  return grammar;
}

function numbersStartingWith(terminal: string): readonly number[] {
  const wildcard = satisfies(ANY_BUT_SEMICOLON, terminal) ? rulesByFirstTerminal[ANY_BUT_SEMICOLON] : undefined;
  return numbersIn(rulesByFirstTerminal[terminal]).concat(numbersIn(wildcard));
}

function numbersIn(list: string | undefined): readonly number[] {
  return list ? list.split(' ').map(Number) : [];
}

function byName(numbers: Iterable<number>): RulesByName {
  const table: RulesByName = Object.create(null);
  for (const number of numbers) {
    const rule = earleyRules.get(number) ?? toEarleyRule(at(allRules(), number));
    earleyRules.set(number, rule);
    const named = table[rule.name];
    if (named) named.push(rule);
    else table[rule.name] = [rule];
  }
  return table;
}

function toEarleyRule(rule: Rule): EarleyRule {
  const passesOn = !rule.build && rule.symbols.length === 1 && typeof rule.symbols[0] === 'string';
  return {
    name: rule.name,
    symbols: rule.symbols.map(withWildcardTest),
    postprocess: (children) => (passesOn && children[0]) || { rule, children },
  };
}

function withWildcardTest(symbol: GrammarSymbol): GrammarSymbol {
  if (typeof symbol === 'string' || symbol.literal !== ANY_BUT_SEMICOLON) return symbol;
  return Object.assign({ test: (token: { text: string }) => satisfies(ANY_BUT_SEMICOLON, token.text) }, symbol);
}
