// What traitlog could not read may have written the very impl that an error misses. Such an error is only a doubt.

import type { Definition, FnDef, ImplDef } from '../lang/items/definitions.ts';
import { boundsInScope } from '../lang/items/signature.ts';
import { withSupertraits } from '../lang/items/supertraits.ts';
import type { Layer } from '../lang/load/layer.ts';
import type { Skipped } from '../lang/load/load.ts';
import type { SourceImpl } from '../lang/lower/impl.ts';
import { subtermsOf } from '../lang/terms/rewrite.ts';
import { Has, type Term } from '../lang/terms/term.ts';
import type { Span } from '../lang/text/span.ts';
import { contains } from '../lang/text/span.ts';
import type { Diagnostic, Unchecked } from './report.ts';

const MISSES_AN_IMPL: readonly unknown[] = ['E0204', 'E0277', 'E0369', 'E0599'];

function names(root: Term, test: (head: Term['head']) => boolean): boolean {
  return [...subtermsOf(root)].some(({ head }) => test(head));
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

  /** The traits with an impl whose header could not be read, and which so seems to fit any type. */
  private readonly blurred: ReadonlySet<Definition>;
  private readonly implsOfUnreadTraits: readonly SourceImpl[];

  constructor(private readonly layer: Layer) {
    this.implsOfUnreadTraits = layer.items.filter((item) => item.kind === 'impl').filter((impl) => impl.hasUnreadTrait);
    const { impls } = layer;
    this.blurred = new Set(
      impls.flatMap(({ traitRef }) => (traitRef && traitRef.flags & Has.error ? traitRef.head : [])),
    );
  }

  /** Such an impl may have been taken for the value of an associated type in the function's signature. */
  private hasBlurredSignature(owner: Diagnostic['owner']): boolean {
    if (owner?.kind !== 'fn' || this.blurred.size === 0) return false;
    const parts = [...owner.inputs, owner.output, ...boundsInScope(owner).map(({ predicate }) => predicate)];
    return parts.some((part) => names(part, (head) => head.kind === 'assocType' && this.blurred.has(head.trait)));
  }

  /** A missing crate may export the very trait, as serde does `std::error::Error` under the name `StdError`. */
  private hasNamesakeImpl(bound: Term): boolean {
    const mayBeIt = (written: string | undefined) => bound.kind === 'trait' && written?.endsWith(bound.head.name);
    return this.implsOfUnreadTraits.some(
      ({ selfType, syntax }) =>
        selfType.head === bound.args[0]?.head && mayBeIt(syntax.trait?.segments.at(-1)?.name.text),
    );
  }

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
  doubtAbout({ code, message, span, question, owner, secondary = [] }: Diagnostic): Unchecked | undefined {
    const { lacksItems, crate } = this.layer.scope.module.context;
    const mayGainImpls = (head: Term['head']) =>
      this.changed.has(head) || (lacksItems && 'crate' in head && head.crate === crate);
    const missesImpl =
      MISSES_AN_IMPL.includes(code) &&
      question &&
      [question.root, question.blamed].some((goal) => names(goal, mayGainImpls) || this.hasNamesakeImpl(goal));
    const citesTrait = secondary.some((label) => this.changedTraits.some((trait) => contains(trait, label.span)));
    return missesImpl || citesTrait || hasUnreadBound(question?.goal.within) || this.hasBlurredSignature(owner)
      ? { span, reason: `${message}, unless code that traitlog cannot read changes that` }
      : undefined;
  }
}
