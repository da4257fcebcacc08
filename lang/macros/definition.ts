// Reads the rules of a `macro_rules!`: each a matcher and a transcriber, with metavariables numbered as slots.

import { type Edition, editionOf } from '../syntax/editions.ts';
import { refuse } from '../syntax/engine/refusal.ts';
import { type Group, isGroup, isToken, type Token, type TokenTree } from '../syntax/tokens.ts';
import type { Span } from '../text/span.ts';
import { gluedLength, isSpecifier, type Specifier } from './fragments.ts';

export interface MacroRule {
  readonly matcher: readonly Piece[];
  readonly transcriber: readonly Piece[];
}

export type Piece =
  | { readonly kind: 'token'; readonly token: Token }
  | { readonly kind: 'group'; readonly group: Group; readonly pieces: readonly Piece[] }
  | Variable
  | Repetition;

export interface Variable {
  readonly kind: 'variable';
  readonly name: Token;
  readonly slot: number;
  readonly specifier: Specifier;
}

export interface Repetition {
  readonly kind: 'repetition';
  readonly pieces: readonly Piece[];
  readonly separator: readonly Token[];
  readonly operator: '*' | '+' | '?';
  /** Of every variable inside, however deep. */
  readonly slots: readonly number[];
  readonly span: Span;
}

export function readRules(trees: readonly TokenTree[]): readonly MacroRule[] {
  const rules: MacroRule[] = [];
  for (let index = 0; index < trees.length; index += 4) {
    const [matcher, arrow, transcriber, end] = trees.slice(index, index + 4);
    if (!matcher) break;
    if (matcher.kind !== 'group' || !isToken(arrow, '=>') || transcriber?.kind !== 'group') {
      refuse('expected a rule such as `($name:ident) => { ... }`', matcher);
    }
    if (end && !isToken(end, ';') && !isToken(end, ',')) refuse('expected `;` between the rules of a macro', end);
    const variables = new Map<string, Variable>();
    rules.push({
      matcher: readPieces(matcher.trees, (name, rest) => declare(variables, name, rest)),
      transcriber: readPieces(transcriber.trees, (name) => mention(variables, name)),
    });
  }
  return rules;
}

/** What `$name` stands for, given the three trees after it, and how many of those it takes. */
type ReadVariable = (name: Token, rest: readonly TokenTree[]) => readonly [Piece, number] | undefined;

function declare(variables: Map<string, Variable>, name: Token, rest: readonly TokenTree[]): ReturnType<ReadVariable> {
  const [colon, written, follower] = rest;
  if (!isToken(colon, ':') || written?.kind !== 'name')
    refuse(`\`$${name.text}\` needs a fragment specifier, as in \`$${name.text}:expr\``, name);
  if (!isSpecifier(written.text))
    refuse(
      `\`${written.text}\` is not a fragment specifier`,
      written,
      'try `ident`, `ty`, `expr`, `path`, `literal`, `item` or `tt`',
    );
  const earlier = variables.get(name.text);
  // Macros that write macros may declare one name twice, told apart by hygiene alone.
  if (earlier && earlier.name.mark === name.mark) refuse(`\`$${name.text}\` is declared twice`, name);
  const specifier = isToken(follower, '|')
    ? withoutAlternatives(written.text)
    : inEdition(written.text, editionOf(written));
  const variable: Variable = { kind: 'variable', name, slot: variables.size, specifier };
  variables.set(earlier ? `${name.text} ${variables.size}` : name.text, variable);
  return [variable, 2];
}

/** An undeclared `$name` is left as it is: it may belong to a macro that this one defines. */
function mention(variables: ReadonlyMap<string, Variable>, name: Token): ReturnType<ReadVariable> {
  const namesakes = [...variables.values()].filter((variable) => variable.name.text === name.text);
  const variable = namesakes.find((namesake) => namesake.name.mark === name.mark) ?? namesakes[0];
  return variable && [{ ...variable, name }, 0];
}

/** `pat` takes `A | B` since edition 2021, and `expr` takes `_` and `const { .. }` since 2024. */
function inEdition(specifier: Specifier, edition: Edition): Specifier {
  if (specifier === 'expr' && edition < 2024) return 'expr_2021';
  return edition < 2021 ? withoutAlternatives(specifier) : specifier;
}

/** A `|` after a `pat` proves an edition before 2021, which rustdoc's record of a macro does not give. */
function withoutAlternatives(specifier: Specifier): Specifier {
  return specifier === 'pat' ? 'pat_param' : specifier;
}

function readPieces(trees: readonly TokenTree[], readVariable: ReadVariable): readonly Piece[] {
  const pieces: Piece[] = [];
  for (let index = 0, tree = trees[0]; tree; tree = trees[++index]) {
    const special = isToken(tree, '$') ? readAfterDollar(trees, index + 1, readVariable) : undefined;
    if (special) {
      pieces.push(special[0]);
      index += special[1] + 1;
    } else if (tree.kind === 'group') {
      pieces.push({ kind: 'group', group: tree, pieces: readPieces(tree.trees, readVariable) });
    } else {
      pieces.push({ kind: 'token', token: tree });
    }
  }
  return pieces;
}

function readAfterDollar(
  trees: readonly TokenTree[],
  index: number,
  readVariable: ReadVariable,
): ReturnType<ReadVariable> {
  const tree = trees[index];
  if (isGroup(tree, '(')) return readRepetition(tree, trees, index + 1, readVariable);
  if (isGroup(tree, '{')) refuse('metavariable expressions are unstable, and are not read', tree);
  if (tree?.kind !== 'name' && tree?.kind !== 'keyword') return undefined;
  if (tree.kind === 'keyword' && tree.text === 'crate')
    return [{ kind: 'token', token: { ...tree, text: '$crate', mark: undefined } }, 0];
  return readVariable(tree, trees.slice(index + 1, index + 4));
}

function readRepetition(
  body: Group,
  trees: readonly TokenTree[],
  after: number,
  readVariable: ReadVariable,
): ReturnType<ReadVariable> {
  const bare = operatorOf(trees[after]) !== undefined;
  const separator = bare
    ? []
    : trees.slice(after, after + gluedLength(trees, after)).filter((tree) => tree.kind !== 'group');
  const operator =
    operatorOf(trees[after + separator.length]) ?? refuse('expected `*`, `+` or `?` after this repetition', body);
  const pieces = readPieces(body.trees, readVariable).map((piece) =>
    piece.kind === 'variable' && isToken(separator[0], '|')
      ? { ...piece, specifier: withoutAlternatives(piece.specifier) }
      : piece,
  );
  return [
    { kind: 'repetition', pieces, separator, operator, slots: [...new Set(pieces.flatMap(slotsOf))], span: body },
    separator.length + 1,
  ];
}

function operatorOf(tree: TokenTree | undefined): Repetition['operator'] | undefined {
  return tree?.kind === 'punctuation' && (tree.text === '*' || tree.text === '+' || tree.text === '?')
    ? tree.text
    : undefined;
}

function slotsOf(piece: Piece): readonly number[] {
  switch (piece.kind) {
    case 'token':
      return [];
    case 'group':
      return piece.pieces.flatMap(slotsOf);
    case 'variable':
      return [piece.slot];
    case 'repetition':
      return piece.slots;
  }
}
