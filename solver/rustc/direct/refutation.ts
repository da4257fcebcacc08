import type { Term } from '../../../lang/terms/term.ts';
import type { Outcome } from '../../results.ts';

/** A `no` from the direct prover. The queue is run only if someone asks where it would have stopped. */
export class Refutation implements Outcome {
  readonly verdict = 'no';
  private found: Outcome | undefined;

  constructor(
    readonly code: string,
    private readonly search: () => Outcome,
  ) {}

  get blamed(): Term | undefined {
    return this.searched.blamed;
  }

  get values(): readonly Term[] {
    return this.searched.values;
  }

  private get searched(): Outcome {
    this.found ??= this.search();
    return this.found;
  }
}
