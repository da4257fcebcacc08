import type { Goal } from '../items/program.ts';
import type { Report } from '../names/report.ts';
import type { Scope } from '../names/scope.ts';
import type * as ast from '../syntax/ast.ts';
import { variable } from '../terms/leaves.ts';
import { replaceLeaves } from '../terms/rewrite.ts';
import { Has, type Term, type TermOf } from '../terms/term.ts';
import type { Span } from '../text/span.ts';
import { BoundList } from './bounds.ts';
import { fail, type Hole, itemLowering, type Lowering } from './context.ts';

interface Slot extends Hole {
  readonly variable: TermOf<'variable'>;
}

/** Each `_` gets the number in its name; the named unknowns follow, and then the lifetimes. */
const rank = ({ sort, name }: Slot) => (sort === 'lifetime' ? 2 : name === undefined ? 0 : 1);

/** The unknowns of a goal, as its text is lowered. */
class Slots {
  readonly all: Slot[] = [];
  private byPlace: Map<string | number, Slot> | undefined;

  open(hole: Hole): Slot {
    const slot = { sort: hole.sort, span: hole.span, name: hole.name, variable: variable(hole.sort, this.all.length) };
    this.all.push(slot);
    return slot;
  }

  /** A named unknown has one slot, wherever it is written. */
  infer(cx: Lowering, hole: Hole): Term {
    const key = hole.name ?? hole.span.start;
    this.byPlace ??= new Map();
    const slot = this.byPlace.get(key) ?? this.open(hole);
    this.byPlace.set(key, slot);
    if (slot.sort === hole.sort) return slot.variable;
    return fail(cx, hole.span, undefined, `\`?${hole.name}\` cannot be both a type and a constant`);
  }
}

const NONE: readonly never[] = [];

export function lowerGoal(goal: ast.Goal, scope: Scope, report: Report): Goal {
  const slots = new Slots();
  const elided = (span: Span) => slots.open({ sort: 'lifetime', span }).variable;
  const cx: Lowering = itemLowering(scope, report, elided, (hole) => slots.infer(cx, hole));
  const list = new BoundList();
  for (const predicate of goal.predicates) list.addPredicate(cx, predicate);
  const predicates = list.bounds.map(({ predicate }) => predicate);
  return slots.all.length === 0 ? { predicates, variables: NONE, unknowns: NONE } : numbered(predicates, slots.all);
}

function numbered(predicates: readonly Term[], slots: readonly Slot[]): Goal {
  const renamed = slots
    .toSorted((a, b) => rank(a) - rank(b) || a.span.start - b.span.start)
    .map((slot, index) => ({ slot, variable: variable(slot.sort, index) }));
  const replacements = new Map<Term, Term>(renamed.map((each) => [each.slot.variable, each.variable]));
  return {
    predicates: predicates.map((each) =>
      replaceLeaves(each, Has.anyVariable, (leaf) => replacements.get(leaf) ?? leaf),
    ),
    variables: renamed.map((each) => each.variable),
    unknowns: renamed
      .filter(({ slot }) => slot.sort !== 'lifetime')
      .sort((a, b) => a.slot.span.start - b.slot.span.start)
      .map((each) => ({
        name: each.slot.name ? `?${each.slot.name}` : `_${each.variable.head.index}`,
        variable: each.variable,
      })),
  };
}
