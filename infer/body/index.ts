import type { EnteredBlock } from '../../lang/load/blocks.ts';
import type { SourceConst } from '../../lang/lower/const-and-alias.ts';
import type { SourceFn } from '../../lang/lower/fn.ts';
import type { Solver, SolverName } from '../../solver/index.ts';
import type { Findings } from '../report.ts';

export interface BodyFindings extends Findings {
  /** The blocks of the body that declare items. The caller checks those items, and reports the blocks' `findings`. */
  readonly blocks: readonly EnteredBlock[];
}

/** Checks the bodies of one program. It must not be called from inside a `kernel.question`. */
export class BodyChecker {
  constructor(
    readonly solver: Solver,
    readonly solverName: SolverName,
  ) {}

  /** Syntax and name errors in the body are among the findings. An item without a body has none. */
  check(owner: SourceFn | SourceConst): BodyFindings {
    return { diagnostics: [], unchecked: [{ span: owner.span, reason: 'bodies are not checked yet' }], blocks: [] };
  }
}
