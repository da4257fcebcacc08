import type { Crate, Goal } from '../../lang/items/program.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Problem } from '../../lang/text/span.ts';
import type { Cause, Outcome, ProofNode, Solver, SolverName } from '../../solver/index.ts';
import { AnswerList } from './answers.ts';

export interface Unreadable {
  readonly kind: 'unreadable';
  readonly problems: readonly Problem[];
}

/** A solver's verdict on a goal. The rest is worked out on request, and only until the session next changes. */
export class Reply {
  readonly kind = 'reply';
  readonly outcome: Outcome;
  private list: AnswerList | undefined;

  constructor(
    readonly goal: Goal,
    readonly solverName: SolverName,
    private readonly solver: Solver,
    private readonly libraryCrates: ReadonlySet<Crate>,
  ) {
    this.outcome = solver.solve(goal, solverName);
  }

  get answers(): AnswerList {
    this.list ??= new AnswerList(this.solver.answers(this.goal), this.libraryCrates);
    return this.list;
  }

  proof(): readonly ProofNode[] {
    return this.solver.proof(this.goal, this.solverName);
  }

  causes(): readonly Cause[] {
    return this.solver.causes(this.goal, this.solverName);
  }

  /** The reply to a part of the goal. */
  alone(predicates: readonly Term[]): Reply {
    return new Reply({ ...this.goal, predicates }, this.solverName, this.solver, this.libraryCrates);
  }
}
