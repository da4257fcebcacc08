import type { Crate, Goal } from '../../lang/items/program.ts';
import { Layer } from '../../lang/load/layer.ts';
import type { Solver } from '../index.ts';
import type { Outcome, SolverName } from '../results.ts';

/** A goal that is being explained, and whose verdict on it. */
export interface Subject {
  readonly solver: Solver;
  readonly goal: Goal;
  readonly solverName: SolverName;
  /** Where it is at hand. */
  readonly outcome?: Outcome;
}

/** The crate in which a repair would be written; none while only libraries are loaded. */
export function userCrate({ kernel }: Solver): Crate | undefined {
  return kernel.program.sources.findLast((source) => source instanceof Layer)?.crate;
}
