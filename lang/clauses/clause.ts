import type { ImplDef } from '../items/definitions.ts';
import type { Term, TermOf } from '../terms/term.ts';
import type { Span } from '../text/span.ts';

/** Where a clause comes from, which is what rustc's preferences go by. */
export type ClauseSource = 'impl' | 'where-clause' | 'alias-bound' | 'object' | 'built-in';

/** A Horn clause: for all `params`, `head` holds if everything in `body` does. */
export interface Clause {
  /** The name that proofs show, such as `Implemented-From-Impl`. */
  readonly rule: string;
  readonly source: ClauseSource;
  /** Empty for a clause made for one goal or one function: any parameters in it are then rigid. */
  readonly params: readonly TermOf<'param'>[];
  /** A trait or `normalizes` predicate, perhaps under `for<..>`. */
  readonly head: Term;
  readonly body: readonly Term[];
  readonly span?: Span | undefined;
  readonly impl?: ImplDef | undefined;
}
