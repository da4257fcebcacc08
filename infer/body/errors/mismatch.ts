import type { Term } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import { contrasted } from '../../trait-errors.ts';
import type { Body } from '../body.ts';
import { hasError } from '../types/classes.ts';

export function expectedAndFound({ infer }: Body, expected: Term, found: Term): string {
  const [wanted, given] = contrasted(infer.resolve(expected), infer.resolve(found));
  return `expected ${wanted}, found ${given}`;
}

/** E0308. `because` is the earlier branch that set the expected type. */
export function reportMismatch(body: Body, span: Span, expected: Term, found: Term, headline?: string, because?: Span) {
  if (hasError(body.infer.resolve(expected)) || hasError(body.infer.resolve(found))) return;
  body.error('E0308', span, headline ?? 'mismatched types', {
    label: expectedAndFound(body, expected, found),
    secondary: because && [{ span: because, text: 'expected because of this' }],
  });
}
