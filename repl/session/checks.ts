import type { Viewpoint } from '../../cargo/load.ts';
import { check, type Report } from '../../infer/index.ts';
import type { Program } from '../../lang/items/program.ts';
import type { Loaded } from '../../lang/load/load.ts';
import type { Solver, SolverName } from '../../solver/index.ts';
import { isStackOverflow, Stopped } from '../failure.ts';
import { crateReport } from '../packages/report.ts';

interface Known {
  readonly program: Program;
  readonly solverName: SolverName;
  readonly report: Report;
}

const NOTHING: Report = { diagnostics: [], unchecked: [], malformed: false, bodies: { total: 0, fullyChecked: 0 } };

/** The report on each load, kept until the program or the choice of solver changes. */
export class Checks {
  private readonly known = new WeakMap<Loaded['files'], Known>();

  constructor(private readonly solver: Solver) {}

  reportOn(loaded: Loaded, solverName: SolverName, lastResort: boolean, viewpoint?: Viewpoint): Report {
    const { program } = this.solver.kernel;
    if (loaded.workspace.dialect !== 'rust') return NOTHING;
    const known = this.known.get(loaded.files);
    if (known?.program === program && known.solverName === solverName) return known.report;
    const passesOn = (error: unknown) => error instanceof Stopped || (isStackOverflow(error) && !lastResort);
    const options = { solverName, passesOn };
    const report = viewpoint
      ? crateReport(this.solver, loaded, viewpoint, options)
      : check(this.solver, loaded, options);
    this.known.set(loaded.files, { program, solverName, report });
    return report;
  }
}
