import type { Clause } from '../../lang/clauses/clause.ts';
import { type PrintOptions, printImpl, printTerm } from '../../lang/print/print.ts';
import { placeOf } from './layout.ts';
import { code, type Line, line } from './text.ts';

/** Long enough for real types, short enough that one term cannot fill a screen. */
export const TERM_LENGTH = 150;

/** A clause as its author knows it: the impl or bound that it came from. */
export function originOf(clause: Clause, options: PrintOptions): Line {
  if (clause.impl) return line(code(printImpl(clause.impl, options)), clause.impl.derived ? ', derived' : '');
  const head = code(printTerm(clause.head, options));
  switch (clause.source) {
    case 'where-clause':
      return line('the where-clause ', head);
    case 'alias-bound':
      return line('the declared bound ', head);
    case 'object':
      return line("the trait object's own ", head);
    case 'impl':
    case 'built-in':
      return line('the built-in rule for ', head);
  }
}

/** The file and line, or the library. */
export function placeOfClause({ span, impl }: Clause): string | undefined {
  const written = span ?? impl?.span;
  return written ? placeOf(written) : impl?.crate.name;
}
