import type { ProofNode } from '../results.ts';
import { causeSetsOf } from './causes.ts';
import type { CauseSet, Remedy, Runaway } from './findings.ts';
import { higherLimit, remediesFor } from './remedies.ts';
import { runawayOf } from './runaway.ts';
import type { Subject } from './subject.ts';

export type * from './findings.ts';
export { callSignatureOf, isCallTrait } from './shapes.ts';

/** What can be said of one verdict. Each part is worked out once, on request, and is good until the program changes. */
export class Explanation {
  private roots: readonly ProofNode[] | undefined;
  private sets: readonly CauseSet[] | undefined;

  constructor(private readonly subject: Subject) {}

  get proof(): readonly ProofNode[] {
    const { solver, goal, solverName } = this.subject;
    this.roots ??= solver.proof(goal, solverName);
    return this.roots;
  }

  /** The likeliest first. None unless a part of the goal fails. */
  get causeSets(): readonly CauseSet[] {
    this.sets ??= causeSetsOf(this.subject.solver, this.proof);
    return this.sets;
  }

  runaway(): Runaway | undefined {
    return runawayOf(this.proof);
  }

  /** Ways to make a goal hold that fails or is too deep. Each may take several changes. All are Rust. */
  remedies(): Remedy[][] {
    if (this.subject.solver.kernel.program.dialect !== 'rust') return [];
    if (this.causeSets.length > 0) return remediesFor(this.subject, this.causeSets);
    return this.runaway()?.kind === 'depth' ? higherLimit(this.subject) : [];
  }
}
