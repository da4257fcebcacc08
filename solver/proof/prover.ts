// A proof is worked out afresh, one step at a time, when somebody looks at it. The tables make each step cheap.
import { isTriviallySized } from '../../lang/clauses/built-in/sized.ts';
import { skipBinder } from '../../lang/terms/binders.ts';
import { assuming, conclusionOf, hypothesesOf, IF } from '../../lang/terms/formulas.ts';
import { eraseLifetimes } from '../../lang/terms/leaves.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import type { Driver } from '../driver.ts';
import { judge } from '../judge.ts';
import { liftAliases } from '../kernel/aliases.ts';
import { OutOfSteps } from '../kernel/allowance.ts';
import { canonicalize } from '../kernel/canonical.ts';
import { Context } from '../kernel/context.ts';
import type { Environment } from '../kernel/environment.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { brokenConstraint } from '../kernel/lifetimes.ts';
import type { Attempt, ProofNode, Verdict } from '../results.ts';
import type { RuleName } from '../rules.ts';
import { type Expansion, expand } from './expand.ts';

export interface Prover {
  readonly kernel: Kernel;
  readonly driver: Driver;
  readonly environment: Environment;
}

export interface Subgoal {
  readonly goal: Term;
  readonly implicit: boolean;
  /** It is known to hold, though not what it infers. */
  readonly proved?: boolean | undefined;
}

/** What solving one goal alone came to. */
interface Settled extends Subgoal {
  readonly solved: Term;
  readonly verdict: Verdict;
  readonly throughLifetimes: boolean;
}

export class Step implements ProofNode {
  readonly goal: Term;
  /** What the `if` goals around it assume. */
  readonly hypotheses: readonly Term[];
  readonly solved: Term;
  readonly verdict: Verdict;
  readonly implicit: boolean;
  readonly throughLifetimes: boolean;
  readonly depth: number;
  readonly key: Term;
  private expansion: Expansion | undefined;

  constructor(
    readonly prover: Prover,
    /** Holds the goal's unknowns, all unbound, in their universes. */
    readonly context: Context,
    readonly parent: Step | undefined,
    settled: Settled,
  ) {
    this.goal = conclusionOf(settled.goal);
    this.hypotheses = hypothesesOf(settled.goal);
    this.solved = conclusionOf(settled.solved);
    this.verdict = settled.verdict;
    this.implicit = settled.implicit;
    this.throughLifetimes = settled.throughLifetimes;
    this.depth = parent ? parent.depth + 1 : 0;
    this.key = canonicalize(context, eraseLifetimes(settled.goal)).term;
  }

  get rule(): RuleName {
    return this.expanded().rule;
  }

  get attempts(): readonly Attempt[] {
    return this.expanded().attempts;
  }

  private expanded(): Expansion {
    this.expansion ??= this.endOfPath() ?? this.expandWithinLimits();
    return this.expansion;
  }

  private endOfPath(): Expansion | undefined {
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) {
      if (ancestor.key !== this.key) continue;
      const body = skipBinder(this.goal);
      const holds =
        this.verdict === 'yes' || (body.kind === 'trait' && body.head.coinductive && this.verdict !== 'overflow');
      return { rule: holds ? 'coinductive-cycle' : 'inductive-cycle', attempts: [] };
    }
    return this.depth > this.prover.kernel.program.recursionLimit ? TOO_DEEP : undefined;
  }

  private expandWithinLimits(): Expansion {
    try {
      return this.prover.kernel.question(() => expand(this));
    } catch (error) {
      if (error instanceof OutOfSteps) return { rule: 'search-stopped', attempts: [] };
      throw error;
    }
  }
}

const TOO_DEEP: Expansion = { rule: 'depth-limit', attempts: [] };

function settleOne(
  { driver, environment }: Prover,
  context: Context,
  { goal: written, implicit, proved }: Subgoal,
): Settled {
  const goal = context.resolve(written);
  const before = context.snapshot();
  const { verdict, throughLifetimes = false } =
    isTriviallySized(goal) || (proved && (goal.flags & Has.anyVariable) === 0)
      ? { verdict: 'yes' as const }
      : judge(driver, context, environment, [goal]);
  if (verdict === 'no' || verdict === 'overflow') context.rollBack(before);
  // The clause's head may have broken a lifetime already, which is no fault of this goal's.
  if (throughLifetimes && brokenConstraint(context, environment.lifetimeFacts)) {
    const forTypes = driver.solve(context, environment, [goal]).verdict;
    return { goal, implicit, solved: context.resolve(goal), verdict: forTypes, throughLifetimes: false };
  }
  return { goal, implicit, solved: context.resolve(goal), verdict, throughLifetimes };
}

/** The hypotheses that a goal stands under, and the goal without them. */
function takeApart(goal: Term, outer: readonly Term[]): readonly [hypotheses: readonly Term[], goal: Term] {
  return goal.head === IF ? takeApart(conclusionOf(goal), [...outer, ...hypothesesOf(goal)]) : [outer, goal];
}

/** A goal's projections become goals of their own, ahead of it, so that a proof shows where each value comes from. */
function withAliasesLifted(context: Context, subgoals: readonly Subgoal[], outer: readonly Term[] = []): Subgoal[] {
  const lifted = new Map<Term, Term>();
  return subgoals.flatMap(({ goal: written, implicit, proved }) => {
    const [hypotheses, goal] = takeApart(written, outer);
    const aliases: Term[] = [];
    const rest = skipBinder(goal).kind === 'formula' ? goal : liftAliases(context, goal, aliases, lifted);
    const ahead = aliases.map((alias) => ({ goal: assuming(hypotheses, alias), implicit: false }));
    return [...ahead, { goal: assuming(hypotheses, rest), implicit, proved }];
  });
}

/** `logic` may find one answer to goals that are each ambiguous alone. The proof then shows each with that answer. */
function settledTogether(prover: Prover, context: Context, settled: readonly Settled[]): readonly Settled[] {
  const stuck = settled.filter(({ verdict }) => verdict === 'ambiguous');
  if (!prover.driver.searchesUnknownSelf || stuck.length < 2) return settled;
  const goals = stuck.map(({ goal }) => goal);
  if (!context.attempt(() => judge(prover.driver, context, prover.environment, goals).verdict === 'yes'))
    return settled;
  return settled.map((each) => (stuck.includes(each) ? settleOne(prover, context, each) : each));
}

const MOST_ROUNDS = 16;

/** Solves goals one by one, going back to the stuck ones while others teach something, and records each as it stood. */
export function settleAll(
  prover: Prover,
  context: Context,
  parent: Step | undefined,
  written: readonly Subgoal[],
): Step[] {
  const settled = withAliasesLifted(context, written, parent?.hypotheses).map((subgoal) =>
    settleOne(prover, context, subgoal),
  );
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    changed = false;
    for (const [i, last] of settled.entries()) {
      const isOpen = last.verdict === 'ambiguous' || last.verdict === 'overflow';
      if (!isOpen || context.resolve(last.goal) === last.solved) continue;
      settled[i] = settleOne(prover, context, last);
      changed = true;
    }
  }
  const final = settledTogether(prover, context, settled);
  const unbound = context.withoutBindings();
  return final.map((each) => new Step(prover, unbound, parent, each));
}

/** The proof of each predicate of a goal. */
export function prove(prover: Prover, variableCount: number, predicates: readonly Term[]): ProofNode[] {
  const subgoals = predicates.map((goal) => ({ goal, implicit: false }));
  return settleAll(prover, new Context(variableCount), undefined, subgoals);
}
