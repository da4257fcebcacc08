// The `rustc` driver's loop: committing to a clause replaces a goal by its subgoals, at the back of the queue.
import { isTriviallySized } from '../../lang/clauses/built-in/sized.ts';
import { skipBinder } from '../../lang/terms/binders.ts';
import { leavesOf } from '../../lang/terms/rewrite.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import { childObligation, type Failure, type Obligation, rootObligation } from '../fulfillment.ts';
import { Evaluator } from './evaluate.ts';
import { closeCycles, type Node, runsOutOfDepth, withDependents } from './forest.ts';
import { normalize } from './normalize.ts';
import { Evaluation, type Search } from './search.ts';
import { step } from './step.ts';

export class Queue<Cause> {
  /** The goal in hand, for whoever catches an overflow. */
  current: Obligation<Cause> | undefined;
  private nodes: Node<Cause>[] = [];
  private readonly seen = new Map<Term, Node<Cause>>();
  /** Nodes that were asked for a second time before they had closed: only through them can a cycle run. */
  private revisited: Node<Cause>[] = [];
  private failures: Failure<Cause>[] = [];

  constructor(private readonly search: Search) {}

  register(predicate: Term, cause: Cause, depth = 0): void {
    this.add(rootObligation(this.search.context.resolve(predicate), cause, depth), undefined);
  }

  pending(): Obligation<Cause>[] {
    return this.nodes.map(({ obligation }) => obligation);
  }

  /** Works until nothing changes. Every failed leaf is reported, not only the first. */
  run(): Failure<Cause>[] {
    for (let changed = true; changed; ) {
      changed = false;
      const waiting: Node<Cause>[] = [];
      // The loop also visits the nodes that it appends.
      for (const node of this.nodes) {
        if (this.isWorthTrying(node)) this.process(node);
        if (node.state === 'pending') waiting.push(node);
        else changed = true;
      }
      this.nodes = waiting;
      if (changed && this.revisited.length > 0) this.judgeCycles();
      changed &&= waiting.length > 0;
    }
    const { failures } = this;
    this.failures = [];
    return failures;
  }

  private add(obligation: Obligation<Cause>, dependent: Node<Cause> | undefined): void {
    if (isTriviallySized(obligation.predicate)) return;
    const known = this.seen.get(obligation.predicate);
    // A failure is reported again for each goal that was registered, but once within it.
    if (known && (known.state !== 'failed' || (dependent && known.obligation.cause === obligation.cause))) {
      if (!dependent || known.state === 'closed') return;
      if (runsOutOfDepth(known, dependent)) this.search.shared.reach(Infinity);
      known.dependents.push(dependent);
      if (known.state === 'failed') this.spreadFailure(dependent);
      else this.revisited.push(known);
      return;
    }
    const node: Node<Cause> = {
      obligation,
      state: 'pending',
      dependents: dependent ? [dependent] : [],
      clause: undefined,
      stuckOn: undefined,
    };
    this.seen.set(obligation.predicate, node);
    this.nodes.push(node);
  }

  private isWorthTrying({ stuckOn }: Node<Cause>): boolean {
    const { context } = this.search;
    return !stuckOn || stuckOn.some((unknown) => context.shallow(unknown) !== unknown);
  }

  private process(node: Node<Cause>): void {
    const { search } = this;
    const { obligation } = node;
    const { depth } = obligation;
    this.current = obligation;
    const goal = search.context.resolve(obligation.predicate);
    search.shared.reach(depth);
    if (search.kernel.isUnreadable(goal) || this.surelyHolds(goal, depth)) {
      node.state = 'closed';
      return;
    }
    const subgoals: Term[] = [];
    // A projection under a binder may have become solvable since the goal was registered.
    const normalized = normalize(search, goal, depth + 1, subgoals);
    const outcome = normalized === goal ? step(search, goal, depth, subgoals) : 'done';
    if (normalized !== goal) subgoals.push(normalized);
    if (outcome === 'stuck') {
      node.stuckOn = leavesOf(goal, Has.variable);
    } else if (outcome === 'recursive') {
      // It is replaced by itself, and so judged as a cycle, after the failures.
      node.state = 'replaced';
      node.dependents.push(node);
      this.revisited.push(node);
    } else if (outcome === 'unimplemented' || outcome === 'mismatch') {
      this.failures.push({ kind: outcome, obligation });
      this.spreadFailure(node);
    } else {
      node.state = subgoals.length > 0 ? 'replaced' : 'closed';
      const via = outcome === 'done' ? undefined : outcome;
      node.clause = via;
      for (const subgoal of subgoals) this.add(childObligation(obligation, search.context.resolve(subgoal), via), node);
    }
  }

  /** Evaluation is cached, and for a goal without unknowns or lifetimes its `holds` is the last word. */
  private surelyHolds(goal: Term, depth: number): boolean {
    if (goal.flags & (Has.variable | Has.freeLifetime) || skipBinder(goal).kind !== 'trait') return false;
    return new Evaluator(this.search).predicate(goal, depth) === Evaluation.holds;
  }

  private spreadFailure(start: Node<Cause>): void {
    const reached = [start];
    for (const node of reached) {
      if (node.state === 'failed') continue;
      node.state = 'failed';
      reached.push(...node.dependents);
    }
  }

  private judgeCycles(): void {
    const waiting = withDependents(this.nodes);
    this.failures.push(...closeCycles(this.revisited, waiting));
    this.revisited = this.revisited.filter(({ state }) => state === 'replaced' || state === 'pending');
  }
}
