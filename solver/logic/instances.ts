import type { Answer } from '../results.ts';
import { outlineOf, subsumes } from './subsumption.ts';

/** Whether an answer has the shape of a pattern, whatever the pattern's bounds. */
export function isInstanceOf(pattern: Answer, answer: Answer): boolean {
  return subsumes(outlineOf(pattern.values, []), outlineOf(answer.values, []), () => true);
}
