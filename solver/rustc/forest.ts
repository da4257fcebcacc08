// The queue proves each predicate once. A goal that meets itself again is therefore simply dropped, and the cycles
// are judged here, once nothing in them is pending.
import { skipBinder } from '../../lang/terms/binders.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Obligation } from '../fulfillment.ts';

export interface Node<Cause> {
  readonly obligation: Obligation<Cause>;
  /** `replaced`: its subgoals stand in for it. `closed`: they have all held, or its cycle has been judged. */
  state: 'pending' | 'replaced' | 'failed' | 'closed';
  readonly dependents: Node<Cause>[];
  /** The unknowns that were in it when it last got stuck. */
  stuckOn: readonly Term[] | undefined;
}

/** The nodes themselves, and every node that needs one of them. */
export function withDependents<Cause>(nodes: Iterable<Node<Cause>>): Set<Node<Cause>> {
  const reached = new Set(nodes);
  for (const node of reached) for (const dependent of node.dependents) reached.add(dependent);
  return reached;
}

function isCoinductive({ obligation }: Node<unknown>): boolean {
  const body = skipBinder(obligation.predicate);
  return body.kind === 'wellFormed' || (body.kind === 'trait' && body.head.coinductive);
}

/** Closes the finished nodes among `starts` and their dependents, and returns one node of each inductive cycle. */
export function closeCycles<Cause>(starts: readonly Node<Cause>[], waiting: ReadonlySet<Node<Cause>>): Node<Cause>[] {
  const heads: Node<Cause>[] = [];
  const path: Node<Cause>[] = [];
  const onPath = new Map<Node<Cause>, number>();
  const visit = (node: Node<Cause>): void => {
    if (node.state !== 'replaced' || waiting.has(node)) return;
    const position = onPath.get(node);
    if (position !== undefined) {
      const cycle = path.slice(position);
      const outermost = cycle.reduce((a, b) => (b.obligation.depth < a.obligation.depth ? b : a));
      if (!cycle.every(isCoinductive)) heads.push(outermost);
      return;
    }
    onPath.set(node, path.push(node) - 1);
    for (const dependent of node.dependents) visit(dependent);
    onPath.delete(node);
    path.pop();
    node.state = 'closed';
  };
  for (const start of starts) visit(start);
  return heads;
}
