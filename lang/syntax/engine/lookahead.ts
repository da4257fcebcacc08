import type { GrammarSymbol } from './rule.ts';
import { satisfies } from './terminals.ts';

interface Production {
  readonly name: string;
  readonly symbols: readonly GrammarSymbol[];
}

export type RulesByName<R> = Record<string, R[]>;

/**
 * For each terminal, the rules worth predicting when it comes next: those that can start with it, or be empty.
 * nearley would predict every rule, and most of its time would go on states that die at the next token.
 */
export class Lookahead<R extends Production> {
  private readonly emptyRules: readonly R[];
  private readonly byFirstNonterminal = new Map<string, R[]>();
  private readonly byFirstTerminal = new Map<string, R[]>();
  private readonly tables = new Map<string, RulesByName<R>>();

  constructor(rules: readonly R[]) {
    this.emptyRules = rulesThatCanBeEmpty(rules);
    const nullable = new Set(this.emptyRules.map((rule) => rule.name));
    for (const rule of rules) {
      rule.symbols.every((symbol) => {
        if (typeof symbol === 'string') addTo(this.byFirstNonterminal, symbol, rule);
        else addTo(this.byFirstTerminal, symbol.literal, rule);
        return typeof symbol === 'string' && nullable.has(symbol);
      });
    }
  }

  rulesBefore(terminal: string): RulesByName<R> {
    const known = this.tables.get(terminal);
    if (known) return known;
    const rules = this.rulesStartingWith(terminal);
    for (const rule of this.emptyRules) rules.add(rule);
    const table: RulesByName<R> = Object.create(null);
    for (const rule of rules) {
      const named = table[rule.name];
      if (named) named.push(rule);
      else table[rule.name] = [rule];
    }
    this.tables.set(terminal, table);
    return table;
  }

  rulesStartingWith(terminal: string): Set<R> {
    const rules = new Set<R>();
    this.byFirstTerminal.forEach((starting, wanted) => {
      if (satisfies(wanted, terminal)) for (const rule of starting) rules.add(rule);
    });
    const reached = new Set<string>();
    // A set visits what is added to it during the loop.
    for (const { name } of rules) {
      if (reached.has(name)) continue;
      reached.add(name);
      for (const rule of this.byFirstNonterminal.get(name) ?? []) rules.add(rule);
    }
    return rules;
  }
}

function rulesThatCanBeEmpty<R extends Production>(rules: readonly R[]): readonly R[] {
  const candidates = rules.filter((rule) => rule.symbols.every((symbol) => typeof symbol === 'string'));
  let found: readonly R[] = [];
  for (;;) {
    const nullable = new Set<GrammarSymbol>(found.map((rule) => rule.name));
    const isNullable = (symbol: GrammarSymbol) => nullable.has(symbol);
    const next = candidates.filter((rule) => rule.symbols.every(isNullable));
    if (next.length === found.length) return found;
    found = next;
  }
}

function addTo<R>(map: Map<string, R[]>, key: string, rule: R): void {
  const list = map.get(key);
  if (list) list.push(rule);
  else map.set(key, [rule]);
}
