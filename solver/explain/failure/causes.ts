// The smallest sets of failing leaves, through every clause whose head matches.
// Each distinct goal is looked at once and keeps only its likeliest sets, so a shared proof costs no more than its goals.
import { skipBinder } from '../../../lang/terms/binders.ts';
import type { Term } from '../../../lang/terms/term.ts';
import type { Solver } from '../../index.ts';
import type { Attempt, ProofNode } from '../../results.ts';
import type { Cause, CauseSet, Turn } from '../findings.ts';
import { callSignatureOf, isBlanket, isWrongShape, standingAlone } from '../shapes.ts';
import { ownHeaders } from './neighbours.ts';
import { type Account, both, demoteMerelyPossible, likeliest, MOST_LEAVES, NOTHING, type Suspect } from './ranking.ts';
import { obstacleTo, overlapAfterRepair, repairOf } from './repairs.ts';

/** Past this many goals, each goal stands for whatever is below it. */
const MOST_GOALS = 5000;

/** A goal that is being accounted for, or has been. */
interface Visit {
  readonly depth: number;
  accounts: readonly Account[] | undefined;
  /** The outermost goal that was taken to hold because a cycle led back to it. */
  leansOn: Visit | undefined;
}

const fails = ({ verdict }: ProofNode | Attempt) => verdict === 'no';

/** An associated type that is simply another type is itself the mistake: the equation below it says less. */
function waysDown(node: ProofNode): Attempt[] {
  const failing = node.attempts.filter(fails);
  if (node.rule !== 'value-mismatch' && node.rule !== 'rigid-projection') return failing;
  return failing.filter(
    ({ kept, subgoals }) => kept && subgoals.some((goal) => fails(goal) && goal.goal.kind !== 'equal'),
  );
}

class CauseSearch {
  private readonly visits = new Map<Term, Visit>();
  private readonly open: Visit[] = [];
  private looks = 0;

  constructor(private readonly solver: Solver) {}

  ofAll(nodes: readonly ProofNode[]): Account[] {
    let accounts = [NOTHING];
    for (const node of nodes.filter(fails)) {
      if (accounts.every(({ suspects }) => suspects.length === MOST_LEAVES)) break;
      const own = this.of(node);
      accounts = likeliest(accounts.flatMap((account) => own.map((other) => both(account, other))));
    }
    return accounts;
  }

  private of(node: ProofNode): readonly Account[] {
    const known = this.visits.get(node.key);
    // A result that leans on a cycle's head is good only below that head.
    if (known && !known.leansOn?.accounts) {
      this.leanOn(known.accounts ? known.leansOn : known);
      return known.accounts ?? [NOTHING];
    }
    const visit: Visit = { depth: this.open.length, accounts: undefined, leansOn: undefined };
    this.visits.set(node.key, visit);
    this.open.push(visit);
    visit.accounts = ++this.looks > MOST_GOALS ? [this.asLeaf(node)] : this.below(node);
    this.open.pop();
    this.leanOn(visit.leansOn);
    return visit.accounts;
  }

  private leanOn(head: Visit | undefined): void {
    const current = this.open.at(-1);
    if (head && current && head.depth < (current.leansOn ?? current).depth) current.leansOn = head;
  }

  private below(node: ProofNode): Account[] {
    const attempts = waysDown(node);
    const isNamed = node.attempts.some((attempt) => attempt.clause.impl && !isBlanket(attempt));
    // `&str: AsSql<Integer>` is nearer to an `impl AsSql<Text> for &str` than to any blanket impl.
    const isNearMiss =
      attempts.length > 0 && attempts.every(isBlanket) && !isNamed && ownHeaders(this.solver, node).length > 0;
    const found = attempts.flatMap((attempt) => this.through(node, attempt, isNamed || isNearMiss));
    // A way that only comes back to its start explains nothing, unless that start is further up.
    const accounts = demoteMerelyPossible(
      node,
      found.filter(({ suspects }) => suspects.length > 0),
    );
    if (accounts.length === 0) return found.length > 0 && this.open.at(-1)?.leansOn ? [NOTHING] : [this.asLeaf(node)];
    const isFunction = callSignatureOf(skipBinder(node.goal).args[0]) !== undefined;
    const isBeside = ({ wrongShape, discouraged }: Account) => discouraged || (wrongShape && !isFunction && !isNamed);
    const leadsNowhere = attempts.every((attempt) => attempt.clause.source !== 'built-in') && accounts.every(isBeside);
    return likeliest(leadsNowhere || isNearMiss ? [this.asLeaf(node), ...accounts] : accounts);
  }

  private through(node: ProofNode, attempt: Attempt, isNamed: boolean): Account[] {
    const { clause, subgoals } = attempt;
    const held = subgoals.filter(({ verdict, implicit }) => verdict === 'yes' && !implicit).length;
    const isOwnLeaf = ({ way, leaf }: Suspect) =>
      !way && skipBinder(leaf.goal).args[0] === skipBinder(node.goal).args[0];
    const isForOthers = (suspect: Suspect) =>
      isBlanket(attempt) && isOwnLeaf(suspect) && isWrongShape(suspect.leaf.goal);
    const isAssumption = clause.source !== 'impl' && clause.source !== 'built-in' && clause.body.length === 0;
    return this.ofAll(subgoals).map((account) => ({
      suspects: account.suspects.map((suspect) => ({
        ...suspect,
        way: { node, attempt, rest: suspect.way },
        incidental: suspect.incidental || clause.rule === 'Projection-Needs-Trait',
      })),
      wrongShape: account.wrongShape || isAssumption || account.suspects.some(isForOthers),
      discouraged: account.discouraged || clause.impl?.doNotRecommend === true,
      detours: account.detours + Number(isNamed && isBlanket(attempt)),
      held: account.held + held,
    }));
  }

  private asLeaf(leaf: ProofNode): Account {
    const repair = repairOf(this.solver, leaf);
    const obstacle = obstacleTo(this.solver, leaf, repair);
    return { ...NOTHING, suspects: [{ leaf, way: undefined, repair, obstacle, incidental: false }] };
  }
}

function causeOf(solver: Solver, suspect: Suspect): Suspect & Cause {
  const turns: Turn[] = [];
  for (let { way } = suspect; way; way = way.rest) turns.push({ node: way.node, attempt: way.attempt });
  const cause = {
    ...suspect,
    goal: standingAlone(suspect.leaf.goal),
    turns,
    path: [...turns.map(({ node }) => node), suspect.leaf],
  };
  return { ...cause, obstacle: cause.obstacle ?? overlapAfterRepair(solver, cause) };
}

function asideOf({ wrongShape, discouraged }: Account): CauseSet['aside'] {
  return discouraged ? 'not-recommended' : wrongShape ? 'wrong-shape' : undefined;
}

/** The causes of a failing proof, the likeliest first. */
export function causeSetsOf(solver: Solver, roots: readonly ProofNode[]): CauseSet[] {
  const accounts = new CauseSearch(solver).ofAll(roots).filter(({ suspects }) => suspects.length > 0);
  // Trying a repair on the whole program is too dear for any but the finalists.
  const tried = accounts.map((account) => ({
    ...account,
    suspects: account.suspects.map((suspect) => causeOf(solver, suspect)),
  }));
  return likeliest(tried).map((account, rank) => ({
    causes: account.suspects,
    whole: account.suspects.length < MOST_LEAVES,
    aside: rank > 0 ? asideOf(account) : undefined,
  }));
}
