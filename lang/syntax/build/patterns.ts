import type { Span } from '../../text/span.ts';
import type { Attribute, Expr, FieldPattern, Name, Path, Pattern } from '../ast.ts';
import { checkRangeDots } from '../editions.ts';
import type { Nodes } from '../engine/rule.ts';
import type { Group, Token } from '../tokens.ts';
import { soleElement } from './lists.ts';
import { soleName } from './paths.ts';

export function alternatives(alternatives: readonly Pattern[], span: Span): Pattern {
  return (alternatives.length === 1 && alternatives[0]) || { kind: 'or', alternatives, span };
}

export function binding(
  name: Name,
  byReference: boolean,
  mutable: boolean,
  subpattern: Pattern | undefined,
  span: Span,
): Pattern {
  return { kind: 'binding', name, byReference, mutable, subpattern, span };
}

export function fromPath(path: Path): Pattern {
  const name = soleName(path);
  const binds = name !== undefined && name.text !== 'self' && name.text !== 'Self';
  return binds ? binding(name, false, false, undefined, path.span) : { kind: 'path', path, span: path.span };
}

export function fromExpr(value: Expr): Pattern {
  const { span } = value;
  return value.kind === 'path' ? { kind: 'path', path: value.path, span } : { kind: 'literal', value, span };
}

export function range(from: Expr | undefined, dots: Token, to: Expr | undefined, span: Span): Pattern {
  checkRangeDots(dots);
  return { kind: 'range', from, to, inclusive: dots.text !== '..', span };
}

export function parenthesized(elements: readonly Pattern[], parentheses: Group, span: Span): Pattern {
  const sole = soleElement(elements, parentheses);
  return sole && sole.kind !== 'rest' ? sole : { kind: 'tuple', elements, span };
}

export function struct(path: Path, written: readonly Nodes['FieldPattern'][], span: Span): Pattern {
  const fields = written.filter((field) => field !== 'rest');
  return { kind: 'struct', path, fields, rest: fields.length < written.length, span };
}

export function field(attributes: readonly Attribute[], name: Name, pattern: Pattern, span: Span): FieldPattern {
  return { attributes, name, pattern, span };
}
