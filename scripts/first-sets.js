// Which rules of a grammar can start with which terminal. Each rule is `{ name, symbols }`, a terminal `{ literal }`.

export function rulesThatCanBeEmpty(rules) {
  let found = [];
  for (;;) {
    const nullable = new Set(found.map((rule) => rule.name));
    const next = rules.filter((rule) => rule.symbols.every((symbol) => nullable.has(symbol)));
    if (next.length === found.length) return found;
    found = next;
  }
}

/** For each terminal, the set of rules that can start with it. */
export function rulesByFirstTerminal(rules) {
  const nullable = new Set(rulesThatCanBeEmpty(rules).map((rule) => rule.name));
  const byNonterminal = new Map();
  const byTerminal = new Map();
  for (const rule of rules) {
    for (const symbol of rule.symbols) {
      const [index, key] = typeof symbol === 'string' ? [byNonterminal, symbol] : [byTerminal, symbol.literal];
      index.set(key, (index.get(key) ?? new Set()).add(rule));
      if (!nullable.has(symbol)) break;
    }
  }
  for (const starting of byTerminal.values()) {
    // A set visits what is added to it during the loop.
    for (const { name } of starting) for (const rule of byNonterminal.get(name) ?? []) starting.add(rule);
  }
  return byTerminal;
}
