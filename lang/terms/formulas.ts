// The connectives of goals beyond a list of where-clauses. Only the `logic` solver proves them.
import { tuple } from './build.ts';
import { nextId } from './heads.ts';
import { arg, make, NO_TERMS, type Term } from './term.ts';

/** The head of a formula. Each call makes a new one. */
export const operator = (name: string) => ({ kind: 'formula', id: nextId(), operator: name }) as const;

/** `[...goals]` */
export const ALL = operator('all');
/** `[binder]`: a `forall` term, read the other way. */
export const EXISTS = operator('exists');
/** `[(...hypotheses), goal]` */
export const IF = operator('if');
/** `[goal]` */
export const NOT = operator('not');
/** `[normalizes]`: a clause gives the projection this value. A rigid projection equals itself, but has no value. */
export const NORMALIZE = operator('Normalize');
/** `[projection]`: no clause gives it a value. */
export const RIGID = operator('Rigid');
/** `[head, ...conditions]`: a hypothesis that is a whole clause. */
export const PROVIDED = operator(':-');
/** `[type or trait bound]` */
export const WELL_FORMED = operator('WellFormed');
/** `[type or trait bound]`: the hypotheses say so, or imply it. */
export const FROM_ENV = operator('FromEnv');
/** `[type]`: it is of a crate that is yet to be written, and so is none of the types that have a name. */
export const DOWNSTREAM_TYPE = operator('DownstreamType');
/** Neither true nor false. */
export const CANNOT_PROVE = operator('CannotProve');

export function conjunction(goals: readonly Term[]): Term {
  return goals.length === 1 && goals[0] ? goals[0] : make(ALL, goals);
}

export function assuming(hypotheses: readonly Term[], goal: Term): Term {
  return hypotheses.length === 0 ? goal : make(IF, [tuple(hypotheses), goal]);
}

export function hypothesesOf(goal: Term): readonly Term[] {
  return goal.head === IF ? arg(goal, 0).args : NO_TERMS;
}

/** A goal without its `if`. */
export function conclusionOf(goal: Term): Term {
  return goal.head === IF ? arg(goal, 1) : goal;
}
