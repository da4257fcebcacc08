import type { Project } from '../../cargo/project.ts';
import type { SourceFile } from '../../lang/text/span.ts';
import { type Failure, failureOf, isStackOverflow } from '../failure.ts';
import type { Options } from './arguments.ts';

/** The input of a command that prints once. A job has no effects, so it can be done again on a larger stack. */
export interface Job extends Options {
  readonly files: readonly SourceFile[];
  /** What `--crate` named. */
  readonly crates?: readonly Project[] | undefined;
  /** The packages to check. */
  readonly packages?: readonly Project[] | undefined;
  readonly width: number;
  /** There is no larger stack to try. */
  readonly lastResort: boolean;
}

/** Keeps a failure in one part of a job from losing the other parts. */
export function guarded<T>(job: Pick<Job, 'lastResort'>, work: () => T, onFailure: (failure: Failure) => T): T {
  try {
    return work();
  } catch (error) {
    if (isStackOverflow(error) && !job.lastResort) throw error;
    return onFailure(failureOf(error));
  }
}
