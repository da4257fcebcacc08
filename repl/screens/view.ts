// What the parts of a reason have in common.
import { type PrintOptions, printTerm } from '../../lang/print/print.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Attempt, ProofNode } from '../../solver/index.ts';
import { inGoal } from '../session/naming.ts';
import type { Reply } from '../session/reply.ts';
import { originOf, placeOfClause, TERM_LENGTH } from './clause.ts';
import { prefixed, withNote, wrap } from './layout.ts';
import { code, faint, joined, type Line, line, type Segment } from './text.ts';

const MOST_LISTED = 3;
const LONGEST_CHAIN = 4;

export interface View {
  readonly reply: Reply;
  readonly width: number;
  readonly options: PrintOptions;
}

export function viewOf(reply: Reply, width: number): View {
  return { reply, width, options: inGoal(reply.goal, TERM_LENGTH) };
}

export const show = (term: Term, { options }: View): Segment => code(printTerm(term, options));
export const inPlay = (node: ProofNode) => node.attempts.filter(({ kept, verdict }) => kept && verdict !== 'no');

/** The lines that `body` makes in the room that a label leaves. */
export function after(label: string, view: View, body: (view: View) => readonly Line[]): Line[] {
  return prefixed(label, body({ ...view, width: view.width - label.length }));
}

export function clauseLines({ clause }: Attempt, { width, options }: View): Line[] {
  return withNote(wrap(originOf(clause, options), width), placeOfClause(clause), width);
}

/** The first few, and how many others there are. */
export function listed<T>(items: readonly T[], lines: (item: T, index: number) => Line[]): Line[] {
  const others = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED).flatMap(lines), ...(others > 0 ? [line(faint(`and ${others} more`))] : [])];
}

/** Goals that lead to one another. Of a long chain only the ends are kept, and the goal that has a remark. */
export function chain(nodes: readonly ProofNode[], view: View, remark?: { on: ProofNode; text: string }): Line {
  const short = { ...view.options, maxLength: TERM_LENGTH / 3 };
  const distinct = nodes.filter((node, index) => node.key !== nodes[index - 1]?.key);
  const parts: string[] = [];
  let skipped = 0;
  for (const [index, node] of distinct.entries()) {
    const isRemarked = node.key === remark?.on.key;
    if (distinct.length > LONGEST_CHAIN && index > 0 && index < distinct.length - 2 && !isRemarked) skipped++;
    else {
      if (skipped > 0) parts.push(`… ${skipped} more …`);
      parts.push(printTerm(node.goal, short) + (isRemarked ? ` (${remark.text})` : ''));
      skipped = 0;
    }
  }
  return joined(parts.map(faint), ' → ');
}

/** `a`, `a and b`, `a, b and c` */
export function inWords(items: readonly Segment[]): Line {
  const last = items.slice(-1);
  return items.length > 1 ? line(joined(items.slice(0, -1), ', '), ' and ', last) : last;
}
