// The proof as a tree: each goal, under it the clauses that were tried, and under each the bounds that it needs.
import { type PrintOptions, printTerm } from '../../lang/print/print.ts';
import { traitOf } from '../../lang/terms/build.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Attempt, ProofNode, RuleName, Verdict } from '../../solver/index.ts';
import { inGoal } from '../session/naming.ts';
import type { Reply } from '../session/reply.ts';
import { originOf, placeOfClause, reasonFor, TERM_LENGTH } from './clause.ts';
import { type Page, paged, withNote, wrap } from './layout.ts';
import { inVerdictStyle } from './reply.ts';
import { faint, type Line, line } from './text.ts';

const PAGE_ROWS = 60;
const MOST_ATTEMPTS = 8;
const LEAST_ROOM = 24;
const MARKS: Record<Verdict, string> = { yes: '✓', no: '✗', ambiguous: '?', overflow: '∞' };
/** The tree itself shows these. */
const PLAIN_RULES: readonly RuleName[] = ['sole-candidate', 'others-fail', 'all-candidates-fail', 'all-clauses'];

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

/** `T: Trait`, if the node is `T: Trait<Name = V>`. */
function traitBehind({ goal }: ProofNode): Term | undefined {
  const projection = goal.kind === 'normalizes' ? goal.args[0] : undefined;
  return projection?.kind === 'assocType' ? traitOf(projection) : undefined;
}

/** Whether a goal says nothing that those beside it do not. */
function isRedundant(node: ProofNode, siblings: readonly ProofNode[]): boolean {
  switch (node.verdict) {
    case 'yes':
      if (node.implicit || (node.rule === 'same-types' && siblings.length > 1)) return true;
      return siblings.some((other) => other.verdict === 'yes' && traitBehind(other) === node.goal);
    case 'no':
      return siblings.some((other) => other.verdict === 'no' && other.goal === traitBehind(node));
    case 'ambiguous':
      return siblings.some(
        ({ verdict, implicit }) => verdict === 'no' || (node.implicit && !implicit && verdict !== 'yes'),
      );
    case 'overflow':
      return false;
  }
}

function goalRows(nodes: readonly ProofNode[], tree: Tree): Row[] {
  return nodes.filter((node) => !isRedundant(node, nodes)).map((node) => goalRow(node, tree));
}

function goalRow(node: ProofNode, tree: Tree): Row {
  const goal = printTerm(node.verdict === 'yes' ? node.solved : node.goal, tree.options);
  const notes = [...(node.implicit ? ['implicit'] : []), ...(PLAIN_RULES.includes(node.rule) ? [] : [reasonFor(node)])];
  return {
    text: line(inVerdictStyle(node.verdict, MARKS[node.verdict]), ` ${goal}`, faint(`  ${notes.join('; ')}`.trimEnd())),
    children() {
      if ((tree.foldProved && node.verdict === 'yes') || node.attempts.length === 0) return [];
      const repeated = node.goal === node.solved && tree.expanded.has(node.goal);
      if (repeated && node.attempts.some(({ subgoals }) => subgoals.length > 0)) return [remark('as above')];
      tree.expanded.add(node.goal);
      return attemptRows(node, tree);
    },
  };
}

function attemptRow({ clause, kept, verdict, subgoals }: Attempt, goal: ProofNode, tree: Tree): Row {
  const ruledOut = verdict === 'no' && goal.verdict !== 'no';
  const shown = ruledOut ? subgoals.filter((subgoal) => subgoal.verdict === 'no').slice(0, 1) : subgoals;
  const note = ruledOut ? '  ruled out' : kept || verdict === 'no' ? '' : '  set aside';
  return {
    text: line(originOf(clause, tree.options), faint(note)),
    place: placeOfClause(clause),
    children: () => goalRows(shown, tree),
  };
}

function attemptRows(goal: ProofNode, tree: Tree): Row[] {
  const { attempts } = goal;
  const inOrder = [...attempts.filter(({ kept }) => kept), ...attempts.filter(({ kept }) => !kept)];
  const rows = inOrder.slice(0, MOST_ATTEMPTS).map((attempt) => attemptRow(attempt, goal, tree));
  return attempts.length > MOST_ATTEMPTS ? [...rows, remark(`and ${attempts.length - MOST_ATTEMPTS} more`)] : rows;
}

/** Lines are made on demand, as a proof may be enormous. */
function* draw(row: Row, branch: string, indent: string, width: number): Generator<Line> {
  const room = width - branch.length;
  const tooDeep = room < LEAST_ROOM;
  const children = row.children();
  const stem = children.length > 0 ? '│ ' : '  ';
  const [first = [], ...rest] = withNote(wrap(row.text, room - 2), row.place, room - 2);
  yield line(faint(branch), rest.length === 0 ? (withNote([row.text], row.place, room)[0] ?? first) : first);
  yield* rest.map((text) => line(faint(indent + stem), text));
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
