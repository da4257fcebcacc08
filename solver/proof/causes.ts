import type { Term } from '../../lang/terms/term.ts';
import type { Cause, ProofNode } from '../results.ts';

const MOST_NODES = 2000;

/** An impl that names the type was likelier meant than a blanket impl, and `do_not_recommend` says that one was not. */
function detour({ clause: { impl } }: ProofNode['attempts'][number]): number {
  if (impl?.doNotRecommend) return 2;
  return impl?.selfType.kind === 'param' ? 1 : 0;
}

/** The failing leaves below `roots`, through every clause whose head matches, the likeliest first. */
export function causesOf(roots: readonly ProofNode[]): Cause[] {
  const causes: Cause[] = [];
  const seen = new Set<Term>();
  const visit = (node: ProofNode, above: readonly ProofNode[]): void => {
    if (node.verdict !== 'no' || seen.has(node.goal)) return;
    seen.add(node.goal);
    const path = [...above, node];
    const descends = seen.size < MOST_NODES && node.rule !== 'value-mismatch';
    const failing = descends ? node.attempts.filter(({ verdict }) => verdict === 'no') : [];
    if (failing.length === 0) causes.push({ leaf: node, path });
    for (const { subgoals } of failing.toSorted((a, b) => detour(a) - detour(b))) {
      for (const subgoal of subgoals) visit(subgoal, path);
    }
  };
  for (const root of roots) visit(root, []);
  return causes;
}
