// Turns a nearley grammar into a TypeScript module, whose postprocessors tsc checks against the builders.
import { readFileSync, writeFileSync } from 'node:fs';
import nearley from 'nearley';
import compile from 'nearley/lib/compile.js';
import language from 'nearley/lib/nearley-language-bootstrapped.js';

/** What nearley attaches to the rules that it derives from `:?`, `:*` and `:+`. */
const BUILT_IN = { id: undefined, nuller: '() => undefined', arrpush: '(d) => append(d[0], d[1])' };

function symbolSource(symbol) {
  if (typeof symbol === 'string') return JSON.stringify(symbol);
  return JSON.stringify({ literal: symbol.literal ?? `%${symbol.token.match(/"(\w+)"/)[1]}` });
}

function buildSource({ name, symbols, postprocess }) {
  if (postprocess) return postprocess.builtin ? BUILT_IN[postprocess.builtin] : postprocess.trim();
  // The first element of a repetition starts its list.
  return name.match(/\$ebnf\$\d+$/) && symbols.length === 1 ? '(d) => d' : undefined;
}

function ruleSource(rule) {
  const symbols = rule.symbols.map(symbolSource).join(', ');
  return `{ name: ${JSON.stringify(rule.name)}, symbols: [${symbols}], build: ${buildSource(rule)} },`;
}

export function compileGrammar(from, to) {
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(language));
  // With a lexer declared, nearley keeps each quoted terminal whole.
  const [definitions] = parser.feed(`@lexer tokenTrees\n${readFileSync(from, 'utf8')}\n`).results;
  const { body, rules } = compile(definitions, {});
  const defined = new Set(rules.map((rule) => rule.name));
  const missing = rules
    .flatMap((rule) => rule.symbols)
    .find((symbol) => typeof symbol === 'string' && !defined.has(symbol));
  if (missing) throw new Error(`${from}: no rule defines ${missing}`);
  const lines = [
    `// Generated from ${from}.`,
    `import type { Rule } from './engine/rule.ts';`,
    ...body,
    '// The values of a rule have the types of its symbols, which only the grammar knows.',
    'export const rules = (): readonly Rule<any>[] => [',
    ...rules.map(ruleSource),
    '];',
  ];
  writeFileSync(to, `${lines.join('\n')}\n`);
}
