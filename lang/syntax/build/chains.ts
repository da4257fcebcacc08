// The links of a flat chain of operands and operators, each with its precedence.
import type { Span } from '../../text/span.ts';
import type { ArithmeticOperator, Attribute, BinaryOperator, Expr, Name, PathSegment, Pattern, Type } from '../ast.ts';
import { refuse } from '../engine/refusal.ts';
import { spanning, type Token } from '../tokens.ts';
import type { ClosureHeader } from './expressions.ts';
import { BINARY_PRECEDENCE, climb, type Link, PRECEDENCE } from './precedence.ts';

export type Suffix = { readonly span: Span } & (
  | { readonly kind: 'call'; readonly args: readonly Expr[] }
  | { readonly kind: 'index'; readonly index: Expr }
  | { readonly kind: 'try' | 'await' }
  | { readonly kind: 'member'; readonly segment: PathSegment }
  | { readonly kind: 'indices'; readonly names: readonly Name[] }
);

export function extend(links: Link[], operand: Link, operators: readonly Link[]): Link[] {
  links.push(operand);
  for (const operator of operators) links.push(operator);
  return links;
}

export function resolve(lead: readonly Link[], last: readonly Link[]): Expr {
  return climb(lead.length === 0 ? last : lead.concat(last));
}

export function operand(primary: Expr, suffixes: readonly Suffix[]): Link {
  let value = primary;
  for (let index = 0, suffix = suffixes[0]; suffix; suffix = suffixes[++index]) {
    const next = suffixes[index + 1];
    if (suffix.kind === 'member' && next?.kind === 'call') {
      value = {
        kind: 'method-call',
        receiver: value,
        method: suffix.segment,
        args: next.args,
        span: spanning(value.span, next.span),
      };
      index++;
    } else {
      value = withSuffix(value, suffix);
    }
  }
  return { kind: 'operand', value };
}

function withSuffix(base: Expr, suffix: Suffix): Expr {
  const span = spanning(base.span, suffix.span);
  switch (suffix.kind) {
    case 'call':
      return { kind: 'call', callee: base, args: suffix.args, span };
    case 'index':
      return { kind: 'index', base, index: suffix.index, span };
    case 'try':
    case 'await':
      return { kind: suffix.kind, operand: base, span };
    case 'member':
      if (suffix.segment.args)
        refuse('a field takes no generic arguments', suffix.segment.args.span, 'to call a method, add `()`');
      return { kind: 'field', base, name: suffix.segment.name, span };
    case 'indices':
      return suffix.names.reduce<Expr>(
        (inner, name) => ({ kind: 'field', base: inner, name, span: spanning(base.span, name.span) }),
        base,
      );
  }
}

function prefix(precedence: number, at: Span, apply: (operand: Expr, span: Span) => Expr): Link {
  return { kind: 'prefix', precedence, span: at, apply };
}

export function unary(token: Token & { readonly text: '-' | '!' | '*' }): Link {
  return prefix(PRECEDENCE.unary, token, (operand, span) => ({ kind: 'unary', operator: token.text, operand, span }));
}

export function borrow(raw: boolean, mutable: boolean, at: Span): Link {
  return prefix(PRECEDENCE.unary, at, (operand, span) => ({ kind: 'borrow', raw, mutable, operand, span }));
}

export function attribute(outer: Attribute): Link {
  return prefix(PRECEDENCE.unary, outer.span, (operand) => ({
    ...operand,
    attributes: [outer, ...(operand.attributes ?? [])],
  }));
}

/** The value of a `let` stops at `&&`. */
export function letCondition(pattern: Pattern, at: Span): Link {
  return prefix(PRECEDENCE.comparison, at, (value, span) => ({ kind: 'let', pattern, value, span }));
}

export function closure(header: ClosureHeader): Link {
  return prefix(PRECEDENCE.lowest, header.headerSpan, (body, span) => ({ ...header, output: undefined, body, span }));
}

export function returning(at: Span): Link {
  return { kind: 'jump', span: at, apply: (value, span) => ({ kind: 'return', value, span }) };
}

export function breaking(label: Name | undefined, at: Span): Link {
  return { kind: 'jump', span: at, apply: (value, span) => ({ kind: 'break', label, value, span }) };
}

export function range(dots: Token): Link {
  return { kind: 'range', inclusive: dots.text === '..=', span: dots };
}

export function cast(type: Type): Link {
  return { kind: 'cast', type };
}

export function binary(operator: BinaryOperator, operatorSpan: Span): Link {
  const apply = (left: Expr, right: Expr, span: Span): Expr => ({
    kind: 'binary',
    operator,
    left,
    right,
    operatorSpan,
    span,
  });
  return { kind: 'infix', precedence: BINARY_PRECEDENCE[operator], span: operatorSpan, apply };
}

export function assignment(operator: ArithmeticOperator | undefined, operatorSpan: Span): Link {
  const apply = (left: Expr, right: Expr, span: Span): Expr =>
    operator
      ? { kind: 'compound-assign', operator, left, right, operatorSpan, span }
      : { kind: 'assign', left, right, operatorSpan, span };
  return { kind: 'infix', precedence: PRECEDENCE.assignment, span: operatorSpan, apply };
}
