// An item with an error makes trouble wherever it is used. Such trouble only repeats the error, and is left out.
import { subjectOf } from '../lang/clauses/clause.ts';
import type { ConstDef, FnDef, ImplDef, TraitDef } from '../lang/items/definitions.ts';
import type { SourceConst } from '../lang/lower/const-and-alias.ts';
import type { SourceFn } from '../lang/lower/fn.ts';
import type { Diagnostic, Findings } from './report.ts';

export const AMBIGUITIES: readonly unknown[] = ['E0282', 'E0283', 'E0284', 'E0790'];
const MISMATCHES: readonly unknown[] = ['E0271', 'E0308'];

export class Echoes {
  /** The traits with an impl that may not exist. Their goals are bound to be ambiguous. */
  readonly incoherent = new Set<TraitDef>();
  /** Impls that overlap another. Inside one, `Self::Name` may be taken from the other. */
  readonly clashing = new Set<ImplDef | TraitDef>();
  /** Those with an error in their signature, which explains a type that their body cannot work out. */
  readonly illFormed = new Set<FnDef | ConstDef>();
  /** An impl has an associated type and a parameter that nothing decides, so any unknown may have come from it. */
  leaksUnknowns = false;

  /** `owner` is absent for the findings of an item. */
  without({ diagnostics, unchecked }: Findings, owner?: SourceFn | SourceConst): Findings {
    const isExplained = owner && this.illFormed.has(owner);
    return {
      diagnostics: diagnostics.filter((diagnostic) => !this.isEcho(diagnostic, owner?.parent)),
      unchecked: isExplained ? unchecked.filter(({ span }) => span !== owner.syntax.name.span) : unchecked,
    };
  }

  private isEcho({ code, question }: Diagnostic, parent: ImplDef | TraitDef | undefined): boolean {
    if (MISMATCHES.includes(code)) return parent !== undefined && this.clashing.has(parent);
    if (!AMBIGUITIES.includes(code)) return false;
    const head = question && subjectOf(question.blamed).head;
    const trait = head?.kind === 'assocType' ? head.trait : head;
    return this.leaksUnknowns || (trait?.kind === 'trait' && this.incoherent.has(trait));
  }
}
