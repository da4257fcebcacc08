// The proof as a tree: each goal, under it the clauses that were tried, and under each the bounds that it needs.
import { type PrintOptions, printTerm } from '../../lang/print/print.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Attempt, ProofNode, Verdict } from '../../solver/index.ts';
import { RULES, type RuleName } from '../../solver/index.ts';
import { inGoal } from '../session/naming.ts';
import type { Reply } from '../session/reply.ts';
import { originOf, placeOfClause, TERM_LENGTH } from './clause.ts';
import { type Page, paged, prefixed, withNote, wrap } from './layout.ts';
import { inVerdictStyle } from './reply.ts';
import { faint, type Line, line } from './text.ts';

const PAGE_ROWS = 60;
const MOST_ATTEMPTS = 8;
const LEAST_ROOM = 24;
const MARKS: Record<Verdict, string> = { yes: '✓', no: '✗', ambiguous: '?', overflow: '∞' };
/** The tree itself shows these. */
const PLAIN_RULES: readonly RuleName[] = ['sole-candidate', 'all-candidates-fail', 'all-clauses'];

interface Row {
  readonly text: Line;
  readonly place?: string | undefined;
  readonly children: () => readonly Row[];
}

interface Tree {
  readonly options: PrintOptions;
  /** Under a goal that does not hold, the branches that do are beside the point. */
  readonly foldProved: boolean;
  readonly expanded: Set<Term>;
}

const remark = (text: string): Row => ({ text: line(faint(text)), children: () => [] });

function goalRows(nodes: readonly ProofNode[], tree: Tree): Row[] {
  const explained = nodes.some(({ implicit, verdict }) => !implicit && verdict !== 'yes');
  const matters = ({ implicit, verdict }: ProofNode) => {
    return !implicit || (verdict !== 'yes' && !(verdict === 'ambiguous' && explained));
  };
  return nodes.filter(matters).map((node) => goalRow(node, tree));
}

function goalRow(node: ProofNode, tree: Tree): Row {
  const [goal, solved] = [printTerm(node.goal, tree.options), printTerm(node.solved, tree.options)];
  const notes = [
    ...(solved !== goal && node.verdict === 'yes' ? [`as ${solved}`] : []),
    ...(node.implicit ? ['implicit'] : []),
    ...(PLAIN_RULES.includes(node.rule) ? [] : [RULES[node.rule]]),
  ];
  return {
    text: line(inVerdictStyle(node.verdict, MARKS[node.verdict]), ` ${goal}`, faint(`  ${notes.join('; ')}`.trimEnd())),
    children() {
      if ((tree.foldProved && node.verdict === 'yes') || node.attempts.length === 0) return [];
      const repeated = node.goal === node.solved && tree.expanded.has(node.goal);
      if (repeated && node.attempts.some(({ subgoals }) => subgoals.length > 0)) return [remark('as above')];
      tree.expanded.add(node.goal);
      return attemptRows(node.attempts, tree);
    },
  };
}

function attemptRows(attempts: readonly Attempt[], tree: Tree): Row[] {
  const inOrder = [...attempts.filter(({ kept }) => kept), ...attempts.filter(({ kept }) => !kept)];
  const rows = inOrder.slice(0, MOST_ATTEMPTS).map(({ clause, kept, verdict, subgoals }) => ({
    text: line(originOf(clause, tree.options), faint(kept || verdict === 'no' ? '' : '  set aside')),
    place: placeOfClause(clause),
    children: () => goalRows(subgoals, tree),
  }));
  return attempts.length > MOST_ATTEMPTS ? [...rows, remark(`and ${attempts.length - MOST_ATTEMPTS} more`)] : rows;
}

/** Lines are made on demand, as a proof may be enormous. */
function* draw(row: Row, branch: string, indent: string, width: number): Generator<Line> {
  const room = width - branch.length;
  const tooDeep = room < LEAST_ROOM;
  const children = row.children();
  const stem = children.length > 0 ? '│ ' : '  ';
  const [first = [], ...rest] = wrap(row.text, room).length > 1 ? wrap(row.text, room - 2) : [row.text];
  const text = withNote([first, ...prefixed(faint(stem), rest, faint(stem))], row.place, room);
  yield* prefixed(faint(branch), text, faint(indent));
  if (tooDeep && children.length > 0) return yield line(faint(`${indent}└ … :why GOAL goes on`));
  for (const [index, child] of children.entries()) {
    const last = index === children.length - 1;
    yield* draw(child, indent + (last ? '└ ' : '├ '), indent + (last ? '  ' : '│ '), width);
  }
}

export function proofScreen(reply: Reply, width: number): Page {
  const options = inGoal(reply.goal, TERM_LENGTH);
  const tree = { options, foldProved: reply.outcome.verdict !== 'yes', expanded: new Set<Term>() };
  function* lines(): Generator<Line> {
    for (const root of goalRows(reply.proof(), tree)) yield* draw(root, '', '', width);
  }
  return paged(lines(), PAGE_ROWS);
}
