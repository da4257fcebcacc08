import { type Clause, subjectOf } from '../../lang/clauses/clause.ts';
import { SHARING_SIZE } from '../../lang/terms/rewrite.ts';
import { isLifetime, type Term } from '../../lang/terms/term.ts';
import { fitsSort } from './unify.ts';

/** Whether a term could turn out to have any outermost constructor. */
export function isOpen(term: Term): boolean {
  const { kind } = term;
  return kind === 'variable' || kind === 'assocType' || kind === 'error' || kind === 'forall' || isLifetime(term);
}

/** A quick test that binds nothing: false only if the two cannot unify. `generic`: the pattern's parameters are open. */
export function mayUnify(pattern: Term, term: Term, generic: boolean): boolean {
  if (pattern === term || (generic && pattern.kind === 'param')) return true;
  if (pattern.head !== term.head) {
    if (term.kind === 'variable' && !isOpen(pattern)) return fitsSort(term, pattern);
    return isOpen(pattern) || isOpen(term);
  }
  return pattern.kind === 'assocType' || pattern.size > SHARING_SIZE || argsMayUnify(pattern, term, generic);
}

function argsMayUnify({ args: patterns }: Term, { args: terms }: Term, generic: boolean): boolean {
  if (patterns.length !== terms.length) return false;
  for (let i = 0; i < terms.length; i++) if (!mayUnify(patterns[i] as Term, terms[i] as Term, generic)) return false;
  return true;
}

/** Whether a clause is worth trying on a trait goal or a projection. */
export function mayApply(clause: Clause, subject: Term): boolean {
  const pattern = subjectOf(clause.head);
  return pattern.head === subject.head && argsMayUnify(pattern, subject, clause.params.length > 0);
}

/** The constructor that a clause's head has at a position; none if anything could stand there. */
function keyAt(clause: Clause, path: readonly number[]): number | undefined {
  let term: Term | undefined = subjectOf(clause.head);
  for (const index of path) {
    term = term.args[index];
    if (!term || isOpen(term) || (term.kind === 'param' && clause.params.length > 0)) return undefined;
  }
  return term.head.id;
}

/** The clauses of an index, grouped by their constructor at one position. */
class Split {
  private readonly positions = new Map<number | undefined, number[]>();
  private readonly branches = new Map<number | undefined, ClauseIndex>();

  constructor(
    private readonly clauses: readonly Clause[],
    path: readonly number[],
  ) {
    for (const [position, clause] of clauses.entries()) {
      const key = keyAt(clause, path);
      const group = this.positions.get(key);
      if (group) group.push(position);
      else this.positions.set(key, [position]);
    }
  }

  branch(constructorId: number): ClauseIndex {
    const key = this.positions.has(constructorId) ? constructorId : undefined;
    let branch = this.branches.get(key);
    if (!branch) {
      const own = key === undefined ? [] : (this.positions.get(key) ?? []);
      const inOrder = [...own, ...(this.positions.get(undefined) ?? [])].sort((a, b) => a - b);
      branch = new ClauseIndex(inOrder.flatMap((position) => this.clauses[position] ?? []));
      this.branches.set(key, branch);
    }
    return branch;
  }
}

const FEW_CLAUSES = 6;
const MOST_POSITIONS = 24;

/** The clauses of one trait or associated type: a discrimination tree that grows where goals look. */
export class ClauseIndex {
  private splits: Map<string, Split> | undefined;

  constructor(readonly clauses: readonly Clause[]) {}

  /** Adds to `found`, in source order, the clauses that may apply to a resolved subject. */
  collect(subject: Term, found: Clause[]): void {
    const { clauses } = this.clauses.length > FEW_CLAUSES ? this.narrow(subject) : this;
    for (const clause of clauses) if (mayApply(clause, subject)) found.push(clause);
  }

  /** Whether some clause has this constructor, or any type at all, as its self type. */
  hasSelf(self: Term): boolean {
    return this.clauses.length > 0 && this.splitAt([0]).branch(self.head.id).clauses.length > 0;
  }

  /** Descends by the subject's known constructors, outermost first, until few clauses are left. */
  private narrow(subject: Term): ClauseIndex {
    let index: ClauseIndex = this;
    const parents = [{ term: subject, path: [] as number[] }];
    for (const parent of parents) {
      for (const [position, term] of parent.term.args.entries()) {
        if (isOpen(term)) continue;
        const path = [...parent.path, position];
        index = index.splitAt(path).branch(term.head.id);
        if (index.clauses.length <= FEW_CLAUSES || parents.push({ term, path }) > MOST_POSITIONS) return index;
      }
    }
    return index;
  }

  private splitAt(path: readonly number[]): Split {
    const key = path.join();
    this.splits ??= new Map();
    const split = this.splits.get(key) ?? new Split(this.clauses, path);
    this.splits.set(key, split);
    return split;
  }
}
