// Formulas as chalk's dialect writes them.
import { ALL, EXISTS, hypothesesOf, IF, NORMALIZE, NOT, PROVIDED } from '../terms/formulas.ts';
import { arg, type Term, type TermOf } from '../terms/term.ts';

export interface PartPrinter {
  term(term: Term): string;
  quantified(keyword: string, binder: Term): string;
}

export function formulaText(formula: TermOf<'formula'>, printer: PartPrinter): string {
  const list = (terms: readonly Term[], separator = ', ') => terms.map((term) => printer.term(term)).join(separator);
  const { head, args } = formula;
  if (head === ALL) return list(args);
  if (head === EXISTS) return printer.quantified('exists', arg(formula, 0));
  if (head === IF) return `if (${list(hypothesesOf(formula), '; ')}) { ${list(args.slice(1))} }`;
  if (head === NOT) return `not { ${list(args)} }`;
  if (head === PROVIDED) return `${list(args.slice(0, 1))} :- ${list(args.slice(1))}`;
  if (head === NORMALIZE) return `Normalize(${list(arg(formula, 0).args, ' -> ')})`;
  return args.length > 0 ? `${head.operator}(${list(args)})` : head.operator;
}
