import type { Clause } from '../../lang/clauses/clause.ts';
import { assocValueClause, implClause } from '../../lang/clauses/impls.ts';
import type { AssocTypeDef, ImplDef, TraitDef } from '../../lang/items/definitions.ts';
import { type ImplSource, implKey } from '../../lang/items/program.ts';
import { arg, type Term, type TermOf } from '../../lang/terms/term.ts';
import { ClauseIndex, isOpen } from './clause-index.ts';

const ANY_SELF = -1;

/** The clauses of one source's trait impls, lowered and indexed as goals ask for them. */
export class ImplIndex {
  private readonly bySelf = new Map<TraitDef, Map<number, ClauseIndex>>();
  /** A source that does not narrow by self type hands back one list, which then needs one index. */
  private readonly byList = new Map<readonly ImplDef[], ClauseIndex>();

  constructor(readonly source: ImplSource) {}

  /** Negative impls are included. */
  collect(goal: TermOf<'trait'>, found: Clause[]): void {
    this.indexFor(goal.head, arg(goal, 0)).collect(goal, found);
  }

  /** Whether any impl, matching or not, is for this type's constructor or for every type. */
  coversConstructor(trait: TraitDef, self: Term): boolean {
    return this.indexFor(trait, self).hasSelf(self);
  }

  private indexFor(trait: TraitDef, self: Term): ClauseIndex {
    let indexes = this.bySelf.get(trait);
    if (!indexes) {
      indexes = new Map();
      this.bySelf.set(trait, indexes);
    }
    const key = isOpen(self) ? ANY_SELF : implKey(self);
    let index = indexes.get(key);
    if (!index) {
      const impls = this.source.implsOf(trait, key === ANY_SELF ? undefined : self);
      index = impls.length === 0 ? NO_CLAUSES : (this.byList.get(impls) ?? new ClauseIndex(impls.map(implClause)));
      if (impls.length > 0) this.byList.set(impls, index);
      indexes.set(key, index);
    }
    return index;
  }
}

const NO_CLAUSES = new ClauseIndex([]);
const valueClauses = new WeakMap<ImplDef, Map<AssocTypeDef, Clause>>();

export function valueClauseOf(impl: ImplDef, assocType: AssocTypeDef): Clause {
  let known = valueClauses.get(impl);
  if (!known) {
    known = new Map();
    valueClauses.set(impl, known);
  }
  let clause = known.get(assocType);
  if (!clause) {
    clause = assocValueClause(impl, assocType);
    known.set(assocType, clause);
  }
  return clause;
}
