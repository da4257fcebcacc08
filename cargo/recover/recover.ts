// Finding, among the goals that an error names, the widest one that traitlog's solver rejects as the compiler did.
import type { Question } from '../../infer/report.ts';
import type { Solver, Verdict } from '../../solver/index.ts';
import type { CompilerError, CompilerSolver } from '../project.ts';
import { goalsNamedIn } from './phrases.ts';
import type { Surroundings } from './place.ts';
import { readPrintedGoal } from './printed-goal.ts';

export type Recovery =
  | { readonly kind: 'recovered'; readonly question: Question }
  /** traitlog has another verdict on the goal. */
  | { readonly kind: 'disputed'; readonly goal: string; readonly verdict: Verdict }
  | { readonly kind: 'lost' }
  /** It is an error of another kind: names, borrows, a plain mismatch. */
  | { readonly kind: 'no-goal' };

const AMBIGUITIES: readonly unknown[] = ['E0282', 'E0283', 'E0284', 'E0790'];
const FAILURES: readonly unknown[] = ['E0271', 'E0277', 'E0631'];

function verdictBehind({ code }: CompilerError): Verdict {
  return AMBIGUITIES.includes(code) ? 'ambiguous' : code === 'E0275' ? 'overflow' : 'no';
}

export function recover(
  error: CompilerError,
  around: Surroundings,
  solver: Solver,
  solverName: CompilerSolver,
): Recovery {
  const goals = goalsNamedIn(error);
  const wanted = verdictBehind(error);
  let dispute: Recovery | undefined;
  for (const goal of goals) {
    for (const { question, isPartial } of readPrintedGoal(goal, around)) {
      const { verdict, blamed = question.root, undecided } = solver.solve(question.goal, solverName);
      // A type that could not be named is an unknown here, which would make any goal seem ambiguous.
      if (isPartial && verdict !== 'no') continue;
      if (verdict === wanted) return { kind: 'recovered', question: { ...question, blamed } };
      if (!undecided && (verdict !== 'ambiguous' || question.goal.unknowns.length === 0)) {
        dispute ??= { kind: 'disputed', goal, verdict };
      }
    }
  }
  const isAboutGoal = goals.length > 0 || wanted !== 'no' || FAILURES.includes(error.code);
  return dispute ?? { kind: isAboutGoal ? 'lost' : 'no-goal' };
}
