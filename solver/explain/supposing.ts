// Trying a change to the program without making it.
import type { ImplDef } from '../../lang/items/definitions.ts';
import type { ImplSource, Program } from '../../lang/items/program.ts';
import type { Solver } from '../index.ts';

function sourceOf(impls: readonly ImplDef[]): ImplSource {
  return {
    implsOf: (trait) => impls.filter(({ traitRef }) => traitRef?.head === trait),
    inherentImplsOf: () => [],
    implementedTraits: () => impls.flatMap(({ traitRef }) => traitRef?.head ?? []),
  };
}

/** Runs `work` on a changed program, and then goes back to the real one. */
export function inProgram<T>(solver: Solver, change: Partial<Program>, work: () => T): T {
  const { program } = solver.kernel;
  solver.setProgram({ ...program, ...change });
  try {
    return work();
  } finally {
    solver.setProgram(program);
  }
}

export function withImpls<T>(solver: Solver, impls: readonly ImplDef[], work: () => T): T {
  if (impls.length === 0) return work();
  return inProgram(solver, { sources: [...solver.kernel.program.sources, sourceOf(impls)] }, work);
}
