import type { Generator } from './code.ts';
import { ProgramGenerator } from './programs.ts';
import { Random } from './random.ts';
import { StdGenerator } from './std-goals.ts';

/** One seed in five asks about the standard library. */
export function generatorFor(seed: number): Generator {
  return seed % 5 === 0 ? new StdGenerator(new Random(seed)) : new ProgramGenerator(new Random(seed));
}
