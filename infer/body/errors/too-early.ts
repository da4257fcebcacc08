// The places that need the outermost type of a value at once, and cannot wait for what follows.
import { isUnknownType } from '../../../lang/clauses/built-in/rule.ts';
import { errorTerm } from '../../../lang/terms/leaves.ts';
import type { Term } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import type { Diagnostic } from '../../report.ts';
import type { Body } from '../body.ts';
import { annotationNeeded } from './annotations.ts';

export interface Need {
  /** The syntax node, which is the same in every pass. */
  readonly place: object;
  /** The value whose type is needed. */
  readonly span: Span;
  /** Such as `a field access`, and where that is written. */
  readonly by: string;
  readonly at?: Span;
}

/** The place behind each error that patience might explain. */
export const placesOfErrors = new WeakMap<Diagnostic, object>();

/**
 * Deals with an unknown that is needed now. `known`: hindsight has supplied it. Otherwise the result is the type to
 * go on with in place of what the operation would have given.
 */
export function lackType(body: Body, unknown: Term, need: Need, reword?: Partial<Diagnostic>): Term | 'known' {
  const { patience, infer } = body;
  if (patience?.recall(infer, need.place, unknown)) return 'known';
  if (patience?.waits) {
    patience.watch(infer, need.place, unknown);
    return infer.fresh();
  }
  if (reword ? !body.isPartlyBlind : !body.isTainted) {
    const needed = { span: need.at ?? need.span, text: `${need.by} needs it now` };
    const plain = annotationNeeded(body, { code: 'E0282', unknown, needed, span: need.span });
    const diagnostic = { ...plain, story: { ...plain.story, isNeededEarly: true }, ...reword };
    body.add(diagnostic);
    placesOfErrors.set(diagnostic, need.place);
  }
  if (isUnknownType(unknown)) infer.unify(unknown, errorTerm);
  return errorTerm;
}

/** The type with its outermost constructor. If that is unknown, what `lackType` gives: an error, or a new unknown. */
export function needNow(body: Body, type: Term, need: Need): Term {
  const known = body.infer.current(type);
  if (!isUnknownType(known)) return known;
  const outcome = lackType(body, known, need);
  return outcome === 'known' ? body.infer.current(known) : outcome;
}

/** Whether `needNow` gave up, so that its result is the type of the whole operation. */
export const isBlocked = (type: Term) => type.kind === 'error' || isUnknownType(type);
