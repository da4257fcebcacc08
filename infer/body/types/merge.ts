// The one type of several branches: the arms of a `match`, the elements of an array, the values of `break`.
import { isUnknownType } from '../../../lang/clauses/built-in/rule.ts';
import { unit } from '../../../lang/terms/build.ts';
import { errorTerm } from '../../../lang/terms/leaves.ts';
import type { Term } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import type { Body } from '../body.ts';
import { reportMismatch } from '../errors/mismatch.ts';
import { hasError, NEVER } from './classes.ts';
import { pointerTo, tryCoerce } from './coerce.ts';

const isFunction = ({ kind }: Term) => kind === 'fn' || kind === 'closure';

export class Merge {
  private merged: Term | undefined;
  private first: Span | undefined;

  constructor(
    private readonly body: Body,
    readonly expected: Term = body.infer.fresh(),
    /** The headline for branches that disagree with each other. */
    private readonly disagreement?: string,
  ) {}

  /** What the next branch must fit. */
  get type(): Term {
    return this.merged ?? this.expected;
  }

  /** With no branch at all, there is no value. */
  get result(): Term {
    return this.merged ?? NEVER;
  }

  add(found: Term, span: Span): void {
    const { body, merged, expected } = this;
    const type = body.infer.current(found);
    if (hasError(type) || merged === errorTerm) {
      body.giveUpOn(type);
      this.merged = errorTerm;
      return;
    }
    const joined = merged ? this.join(merged, type, span) : tryCoerce(body, type, expected, span) && expected;
    if (!joined) reportMismatch(body, span, this.type, type, merged && this.disagreement, this.first);
    this.merged = joined || errorTerm;
    if (type !== NEVER) this.first ??= span;
  }

  /** A branch without a value. Says whether that fits. */
  addUnit(span: Span): boolean {
    const fits = this.body.equate(this.type, unit, span);
    this.merged = fits ? this.type : errorTerm;
    return fits;
  }

  private join(earlier: Term, type: Term, span: Span): Term | undefined {
    const { body } = this;
    const merged = body.infer.current(earlier);
    if (isFunction(merged) && isFunction(type)) {
      if (body.infer.unify(merged, type)) return merged;
      const [a, b] = [pointerTo(body, merged, span), pointerTo(body, type, span)];
      return a && b && body.equate(a, b, span) ? a : undefined;
    }
    if (tryCoerce(body, type, merged, span)) return merged;
    return !isUnknownType(merged) && tryCoerce(body, merged, type, span) ? type : undefined;
  }
}
