// Precedence climbing over a chain that the grammar has already found well formed.
import { at } from '../../at.ts';
import type { Span } from '../../text/span.ts';
import type { BinaryOperator, Expr, Type } from '../ast.ts';
import { refuse } from '../engine/refusal.ts';
import { spanning } from '../tokens.ts';

export type Link =
  | { readonly kind: 'operand'; readonly value: Expr }
  | {
      readonly kind: 'prefix';
      readonly precedence: number;
      readonly span: Span;
      apply(operand: Expr, span: Span): Expr;
    }
  /** `return` and `break`, whose operand is optional */
  | { readonly kind: 'jump'; readonly span: Span; apply(operand: Expr | undefined, span: Span): Expr }
  | {
      readonly kind: 'infix';
      readonly precedence: number;
      readonly span: Span;
      apply(left: Expr, right: Expr, span: Span): Expr;
    }
  | { readonly kind: 'range'; readonly inclusive: boolean; readonly span: Span }
  | { readonly kind: 'cast'; readonly type: Type };

export const PRECEDENCE = { lowest: 0, assignment: 1, range: 2, comparison: 5, cast: 12, unary: 13 } as const;

export const BINARY_PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '||': 3,
  '&&': 4,
  '==': PRECEDENCE.comparison,
  '!=': PRECEDENCE.comparison,
  '<': PRECEDENCE.comparison,
  '>': PRECEDENCE.comparison,
  '<=': PRECEDENCE.comparison,
  '>=': PRECEDENCE.comparison,
  '|': 6,
  '^': 7,
  '&': 8,
  '<<': 9,
  '>>': 9,
  '+': 10,
  '-': 10,
  '*': 11,
  '/': 11,
  '%': 11,
};

export function climb(links: readonly Link[]): Expr {
  const first = links[0];
  if (links.length === 1 && first?.kind === 'operand') return first.value;
  return expression({ links, index: 0 }, PRECEDENCE.lowest);
}

interface Cursor {
  readonly links: readonly Link[];
  index: number;
}

/** The longest expression whose operators bind at least as tightly as `minimum`. */
function expression(cursor: Cursor, minimum: number): Expr {
  let left = operand(cursor);
  let compared = false;
  for (let link = cursor.links[cursor.index]; link; link = cursor.links[cursor.index]) {
    if (link.kind === 'cast' && PRECEDENCE.cast >= minimum) {
      cursor.index++;
      left = { kind: 'cast', operand: left, type: link.type, span: spanning(left.span, link.type.span) };
    } else if (link.kind === 'range' && PRECEDENCE.range >= minimum) {
      cursor.index++;
      left = range(cursor, left, link);
    } else if (link.kind === 'infix' && link.precedence >= minimum) {
      cursor.index++;
      const compares = link.precedence === PRECEDENCE.comparison;
      if (compares && compared)
        refuse(
          'comparison operators cannot be chained',
          link.span,
          'generic arguments in an expression are written `::<...>`',
        );
      compared = compares;
      const right = expression(cursor, link.precedence + (link.precedence === PRECEDENCE.assignment ? 0 : 1));
      left = link.apply(left, right, spanning(left.span, right.span));
    } else {
      break;
    }
  }
  return left;
}

function operand(cursor: Cursor): Expr {
  const link = at(cursor.links, cursor.index++);
  switch (link.kind) {
    case 'operand':
      return link.value;
    case 'prefix': {
      const inner = expression(cursor, link.precedence);
      return link.apply(inner, spanning(link.span, inner.span));
    }
    case 'jump': {
      const value = optional(cursor, PRECEDENCE.lowest);
      return link.apply(value, spanning(link.span, value?.span ?? link.span));
    }
    case 'range':
      return range(cursor, undefined, link);
    case 'infix':
    case 'cast':
      throw new Error('the grammar puts an operand before every operator');
  }
}

function range(cursor: Cursor, from: Expr | undefined, dots: Link & { readonly kind: 'range' }): Expr {
  const to = optional(cursor, PRECEDENCE.range + 1);
  return {
    kind: 'range',
    from,
    to,
    inclusive: dots.inclusive,
    span: spanning(from?.span ?? dots.span, to?.span ?? dots.span),
  };
}

/** An operand can be missing only at the end of the chain. */
function optional(cursor: Cursor, minimum: number): Expr | undefined {
  return cursor.index < cursor.links.length ? expression(cursor, minimum) : undefined;
}
