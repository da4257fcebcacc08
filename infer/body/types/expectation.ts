// What the context of an expression hopes for. It guides literals, closures and coercions, and binds nothing itself.
import { tailOf } from '../../../lang/clauses/built-in/sized.ts';
import type { Term } from '../../../lang/terms/term.ts';

export type Expectation =
  | undefined
  /** `type`: the value will be coerced to it. `hint`: it will be cast to it, or unsized to it behind a pointer. */
  | { readonly kind: 'type' | 'hint'; readonly type: Term };

export const expecting = (type: Term): Expectation => ({ kind: 'type', type });

/** The type that the value may be coerced to straight away. */
export const targetOf = (expected: Expectation) => (expected?.kind === 'type' ? expected.type : undefined);

export function isUnsized(type: Term): boolean {
  const kind = tailOf(type)?.kind;
  return kind === 'slice' || kind === 'dyn' || kind === 'scalar';
}

/** No value has an unsized type, so in `&[1, 2]` for a `&[u8]` the slice is only a hint. */
export const expectingValue = (type: Term): Expectation => ({ kind: isUnsized(type) ? 'hint' : 'type', type });
