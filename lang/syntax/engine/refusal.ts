import type { Problem, Span } from '../../text/span.ts';

/** Abandons the item, body, goal or macro call being read. Each entry point catches it and returns its problem. */
export class Refusal {
  readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
  }
}

export function refuse(message: string, span: Span, help?: string): never {
  throw new Refusal({ message, span, help });
}
