import type { Span } from '../../text/span.ts';
import type { GenericParam, Generics, Path, Predicate, TraitBound, Type } from '../ast.ts';
import type { Nodes } from '../engine/rule.ts';
import type { Group } from '../tokens.ts';
import { none, soleElement } from './lists.ts';

export interface SpannedList<T> {
  readonly list: readonly T[];
  readonly span: Span;
}

type Where = SpannedList<Predicate> | undefined;

const NO_GENERICS: Generics = { params: none, where: none, paramsSpan: undefined, whereSpan: undefined };

export function generics(params: SpannedList<GenericParam> | undefined, where: Where): Generics {
  if (!params && !where) return NO_GENERICS;
  return { params: params?.list ?? none, where: where?.list ?? none, paramsSpan: params?.span, whereSpan: where?.span };
}

/** An associated type may have a where-clause on either side of its value. */
export function joinWhere(before: Where, after: Where): Where {
  return before && after ? { list: [...before.list, ...after.list], span: after.span } : (before ?? after);
}

export function traitBound(
  binder: readonly GenericParam[],
  modifier: TraitBound['modifier'],
  path: Path,
  span: Span,
): TraitBound {
  return { kind: 'trait', binder, modifier, path, span };
}

export function parenthesized(elements: readonly Type[], parentheses: Group, span: Span): Type {
  return soleElement(elements, parentheses) ?? { kind: 'tuple', elements, span };
}

export function bracketed({ element, length }: Nodes['ArrayContents'], span: Span): Type {
  return length ? { kind: 'array', element, length, span } : { kind: 'slice', element, span };
}

export function fnPointer(
  unsafe: boolean,
  abi: string | undefined,
  params: readonly Nodes['FnPointerParam'][],
  output: Type | undefined,
  span: Span,
): Type {
  const inputs = params.filter((param) => param !== 'variadic');
  return { kind: 'fn', binder: none, unsafe, abi, inputs, variadic: inputs.length < params.length, output, span };
}
