// One-way matching. Where unification would have more to say than yes or no, as it has about lifetimes, it gives up.
import { Has, isLifetime, type Term } from '../../../lang/terms/term.ts';
import { giveUp } from './finding.ts';

/** What each parameter of a clause, or each unknown of a question, stands for. The types have no unknowns. */
export type Slots = (Term | undefined)[];

/** Types without any of these are equal only if they are one term. */
const INEXACT = Has.freeLifetime | Has.bound | Has.variable;

/** The number of the slot that a pattern is, or -1. `mask` has the flags of the leaves that are slots. */
export function slotOf(pattern: Term, mask: number): number {
  const isLeaf = pattern.kind === 'param' || pattern.kind === 'variable';
  return isLeaf && (pattern.flags & mask) !== 0 ? pattern.head.index : -1;
}

/** Fills slots so that the pattern becomes the term. An unknown in the term matches anything, and fills nothing. */
export function match(pattern: Term, term: Term, mask: number, slots: Slots): boolean {
  if (term.kind === 'variable' && (term.flags & Has.variable) !== 0) return true;
  if ((pattern.flags & mask) === 0) {
    if (pattern === term) return true;
    if (((pattern.flags | term.flags) & INEXACT) === 0) return false;
  }
  const slot = slotOf(pattern, mask);
  if (slot >= 0) return fill(slot, term, slots);
  const patterns = pattern.args;
  const terms = term.args;
  if (pattern.head !== term.head || patterns.length !== terms.length) {
    return isLifetime(term) || pattern.kind === 'forall' || term.kind === 'forall' ? giveUp() : false;
  }
  for (let i = 0; i < patterns.length; i++) {
    if (!match(patterns[i] as Term, terms[i] as Term, mask, slots)) return false;
  }
  return true;
}

function fill(slot: number, term: Term, slots: Slots): boolean {
  const known = slots[slot];
  if (known !== undefined) return match(known, term, 0, slots);
  if ((term.flags & Has.variable) !== 0 || term.escapes > 0) giveUp();
  slots[slot] = term;
  return true;
}
