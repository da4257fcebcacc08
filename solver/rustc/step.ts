import type { Clause } from '../../lang/clauses/clause.ts';
import { wellFormedRequirements } from '../../lang/clauses/well-formed.ts';
import { arg, type Term } from '../../lang/terms/term.ts';
import { unify } from '../kernel/unify.ts';
import { confirm } from './confirm.ts';
import { Evaluator } from './evaluate.ts';
import { normalize } from './normalize.ts';
import { project } from './project.ts';
import type { Search } from './search.ts';
import { select } from './select.ts';

/** The clause committed to, or `done` where there is none to name; otherwise why the goal was not replaced. */
export type StepOutcome = Clause | 'done' | 'stuck' | 'recursive' | 'unimplemented' | 'mismatch';

function advance(search: Search, goal: Term, depth: number, subgoals: Term[]): StepOutcome {
  const { context } = search;
  const outerUniverse = context.universe;
  const opened = context.enterGoal(goal);
  switch (opened.kind) {
    case 'trait': {
      const selection = select(new Evaluator(search, goal), opened, outerUniverse, depth);
      if (typeof selection === 'string') return selection === 'ambiguous' ? 'stuck' : selection;
      return confirm(search, selection, opened, depth, subgoals) ? selection : 'unimplemented';
    }
    case 'normalizes': {
      // The expected value never picks the impl: it is compared afterwards.
      const value = project(search, arg(opened, 0), depth, subgoals);
      if (typeof value === 'string') return value;
      return unify(context, value, arg(opened, 1)) ? 'done' : 'mismatch';
    }
    case 'equal':
      return unify(context, arg(opened, 0), arg(opened, 1)) ? 'done' : 'mismatch';
    case 'wellFormed': {
      const requirements = wellFormedRequirements(arg(opened, 0), search.kernel.program);
      if (requirements[0] === opened) return 'stuck';
      for (const requirement of requirements) subgoals.push(normalize(search, requirement, depth + 1, subgoals));
      return 'done';
    }
    case 'outlives':
      context.constraints.push(opened);
      return 'done';
    default:
      return 'unimplemented';
  }
}

/** Replaces a resolved goal by its subgoals, if it can. If it cannot, nothing is bound. */
export function step(search: Search, goal: Term, depth: number, subgoals: Term[]): StepOutcome {
  const before = search.context.snapshot();
  const outcome = advance(search, goal, depth, subgoals);
  if (typeof outcome === 'string' && outcome !== 'done') search.context.rollBack(before);
  return outcome;
}
