import { type Group, isToken } from '../tokens.ts';

export const none: readonly never[] = [];

/** Each value of a derivation is built once and used once, so a list may grow in place. */
export function append<T>(list: T[], element: T): T[] {
  list.push(element);
  return list;
}

/** The `x` of `(x)`, as opposed to the tuples `()`, `(x,)` and `(x, y)`. */
export function soleElement<T>(elements: readonly T[], parentheses: Group): T | undefined {
  return elements.length === 1 && !isToken(parentheses.trees.at(-1), ',') ? elements[0] : undefined;
}
