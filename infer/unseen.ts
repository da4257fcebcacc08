// What traitlog could not read may have written the very impl that an error misses. Such an error is only a doubt.
import type { Definition, FnDef, ImplDef } from '../lang/items/definitions.ts';
import { boundsInScope } from '../lang/items/signature.ts';
import { withSupertraits } from '../lang/items/supertraits.ts';
import type { Skipped } from '../lang/load/load.ts';
import type { CrateContext } from '../lang/names/crate-context.ts';
import { Has, type Term } from '../lang/terms/term.ts';
import type { Span } from '../lang/text/span.ts';
import type { Diagnostic, Unchecked } from './report.ts';

const MISSES_AN_IMPL: readonly unknown[] = ['E0204', 'E0277', 'E0369', 'E0599'];

const contains = (outer: Span | undefined, inner: Span) =>
  outer?.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;

function names(root: Term, test: (head: Term['head']) => boolean): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (test(part.head)) return true;
    for (const inner of part.args) parts.add(inner);
  }
  return false;
}

/** A where-clause that could not be read may have implied anything. */
function hasUnreadBound(within: FnDef | undefined): boolean {
  const implied = within ? boundsInScope(within).flatMap(({ predicate }) => withSupertraits(predicate)) : [];
  return implied.some(({ flags }) => flags & Has.error);
}

export class Unseen {
  /** The items under a derive or attribute macro that could not be run. */
  private readonly changed = new Set<Definition | ImplDef | Term['head']>();
  private readonly changedTraits: Span[] = [];

  constructor(private readonly context: CrateContext) {}

  note(skipped: readonly Skipped[]): void {
    for (const { item } of skipped) {
      if (item) this.changed.add(item);
      if (item?.span && 'supertraits' in item) this.changedTraits.push(item.span);
    }
  }

  /** A macro may have replaced the item by anything. A type is taken to stay as it is written. */
  isRewritten(item: (Definition | ImplDef) & { readonly kind: string }): boolean {
    return item.kind !== 'adt' && this.changed.has(item);
  }

  /** What to report in place of the error, if unread code could make it false. */
  doubtAbout({ code, message, span, question, secondary = [] }: Diagnostic): Unchecked | undefined {
    const { lacksItems, crate } = this.context;
    const mayGainImpls = (head: Term['head']) =>
      this.changed.has(head) || (lacksItems && 'crate' in head && head.crate === crate);
    const missesImpl =
      MISSES_AN_IMPL.includes(code) &&
      question &&
      [question.root, question.blamed].some((goal) => names(goal, mayGainImpls));
    const citesTrait = secondary.some((label) => this.changedTraits.some((trait) => contains(trait, label.span)));
    return missesImpl || citesTrait || hasUnreadBound(question?.goal.within)
      ? { span, reason: `${message}, unless code that traitlog cannot read changes that` }
      : undefined;
  }
}
