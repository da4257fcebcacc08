// What an explanation hands to the layers above: plain data.
import type { AdtDef, ImplDef } from '../../lang/items/definitions.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Attempt, ProofNode } from '../results.ts';

/** The kinds of change that make a leaf hold, the cheapest first. */
export const REPAIRS = ['derive', 'bound', 'impl', 'signature'] as const;
export type Repair = (typeof REPAIRS)[number];

/** Why the impl that a leaf lacks cannot be written. */
export type Obstacle =
  | { readonly kind: 'orphan' }
  /** With it, these two would apply to the same types. `first` is absent where it is the new impl itself. */
  | { readonly kind: 'overlap'; readonly first: ImplDef | undefined; readonly second: ImplDef };

/** One step down a proof: a goal, and the clause by which the way goes on. */
export interface Turn {
  readonly node: ProofNode;
  readonly attempt: Attempt;
}

/** A failing leaf of a proof. */
export interface Cause {
  readonly leaf: ProofNode;
  /** From a root of the proof down to the leaf, both included. */
  readonly path: readonly ProofNode[];
  /** The steps of `path` above the leaf. */
  readonly turns: readonly Turn[];
  readonly repair: Repair;
  readonly obstacle: Obstacle | undefined;
}

/** Failing leaves that would make the goal true if they all held. */
export interface CauseSet {
  readonly causes: readonly Cause[];
  /** It goes through an impl for another arity or another kind of type. */
  readonly wrongShape: boolean;
  /** It goes through an impl marked `do_not_recommend`. */
  readonly discouraged: boolean;
}

/** Something to write, after which the solver has found the goal to hold. */
export type Remedy =
  | { readonly kind: 'derive'; readonly type: AdtDef; readonly traits: readonly string[] }
  | { readonly kind: 'bound'; readonly bound: Term }
  | { readonly kind: 'impl'; readonly impl: ImplDef }
  /** One more or one less `&`. */
  | { readonly kind: 'borrow'; readonly from: Term; readonly to: Term }
  | { readonly kind: 'recursion-limit'; readonly limit: number };

/** Why a proof does not end. */
export interface Runaway {
  /** `cycle`: the last goal is the first. `growth`: it is a larger one. `depth`: it ends, but too far down. */
  readonly kind: 'cycle' | 'growth' | 'depth';
  /** The goals above the part that repeats. */
  readonly lead: readonly ProofNode[];
  /** One round; for `depth`, the first steps. */
  readonly turns: readonly Turn[];
  readonly last: ProofNode;
}
