// The types that inference chooses in a load's bodies, so that two programs can be compared.
import { bodiesOf } from '../lang/load/blocks.ts';
import type { Loaded } from '../lang/load/load.ts';
import type { Term } from '../lang/terms/term.ts';
import type { Span } from '../lang/text/span.ts';
import type { Solver, SolverName } from '../solver/index.ts';
import { BodyChecker } from './body/index.ts';
import { isOpenNumber } from './body/types/classes.ts';

/** The type of a number without a suffix, or of a generic parameter that is not written. */
export interface Inferred {
  readonly span: Span;
  /** The parameter. */
  readonly name: string | undefined;
  readonly type: Term;
}

/** A body with an error has none. */
export function inferredIn(solver: Solver, { workspace }: Loaded, solverName: SolverName): Inferred[] {
  const checker = new BodyChecker(solver, solverName);
  return (workspace.layers.at(-1)?.items ?? []).flatMap(bodiesOf).flatMap((owner) => {
    const { infer, isTainted } = checker.pass(owner, { isThorough: false });
    const chosen = isTainted ? [] : infer.unknowns.filter(({ name, variable }) => name || isOpenNumber(variable));
    return chosen.map(({ span, name, variable }) => ({ span, name, type: infer.resolve(variable) }));
  });
}
