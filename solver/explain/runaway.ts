// For an overflow: the cycle, or one round of the type that keeps growing.
import type { ProofNode } from '../results.ts';
import type { Runaway, Turn } from './findings.ts';

const LONGEST_DESCENT = 300;
const STEPS_SHOWN = 3;

const overflows = ({ verdict }: Pick<ProofNode, 'verdict'>) => verdict === 'overflow';

/** Follows the overflow down. A subgoal near the limit holds when it is asked alone, which ends the walk too. */
function descend(root: ProofNode): { turns: Turn[]; last: ProofNode } {
  const turns: Turn[] = [];
  let node = root;
  while (turns.length < LONGEST_DESCENT) {
    const attempt = node.attempts.find(overflows);
    const next =
      attempt?.subgoals.find((goal) => overflows(goal) && !goal.implicit) ?? attempt?.subgoals.find(overflows);
    if (!attempt || !next) break;
    turns.push({ node, attempt });
    node = next;
  }
  return { turns, last: node };
}

/** The first stretch from one use of a clause to its next, on a larger goal. The clause must go on being used. */
function firstGrowth(turns: readonly Turn[]): [from: number, to: number] | undefined {
  const originOf = ({ attempt, node }: Turn) => attempt.clause.impl ?? node.goal.args[0]?.head;
  for (const [from, first] of turns.entries()) {
    const repeats = turns.filter((turn, index) => index > from && originOf(turn) === originOf(first));
    const [next, last] = [repeats[0], repeats.at(-1)];
    if (next && last && repeats.length > 1 && last.node.goal.size > first.node.goal.size)
      return [from, turns.indexOf(next)];
  }
  return undefined;
}

export function runawayOf(roots: readonly ProofNode[]): Runaway | undefined {
  const root = roots.find(overflows);
  if (!root) return undefined;
  const { turns, last } = descend(root);
  const stretch = (kind: Runaway['kind'], from: number, to: number): Runaway => ({
    kind,
    lead: turns.slice(0, from),
    turns: turns.slice(from, to),
    last: turns[to]?.node ?? last,
  });
  const start = turns.findIndex(({ node }) => node.key === last.key);
  // Below the root of a proof, a cycle may lead back to a goal further up.
  if (start >= 0 || last.rule === 'inductive-cycle') return stretch('cycle', Math.max(start, 0), turns.length);
  const growth = firstGrowth(turns);
  return growth ? stretch('growth', ...growth) : stretch('depth', 0, STEPS_SHOWN);
}
