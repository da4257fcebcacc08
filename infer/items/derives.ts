// What the code that a standard derive writes would ask of the type and of its fields.
import type { ImplDef } from '../../lang/items/definitions.ts';
import type { SourceAdt } from '../../lang/lower/adt.ts';
import { make, type Term, type TermOf } from '../../lang/terms/term.ts';
import type { Span } from '../../lang/text/span.ts';
import type { Diagnostic } from '../report.ts';
import { quoted } from '../trait-errors.ts';
import { requireTraitBounds } from './impl-header.ts';
import { Obligations, type Prover } from './obligations.ts';
import { inside } from './stand-in.ts';

export function checkDerivedHeader(prover: Prover, impl: ImplDef, adt: SourceAdt): Diagnostic[] {
  if (!impl.traitRef?.head.bounds.length) return [];
  const obligations = new Obligations(prover, inside(impl));
  requireTraitBounds(obligations, impl.traitRef, () => ({ ...adt.syntax.name.span, expandedFrom: impl.span }));
  return obligations.failures();
}

function fieldsUsed({ head: { name } }: TermOf<'trait'>, adt: SourceAdt) {
  const isUnused = name === 'Copy' || adt.keyword === 'union' || (name === 'Default' && adt.keyword === 'enum');
  return isUnused ? [] : adt.variants.flatMap(({ fields }) => fields);
}

/** `PartialEq` is derived with `==`, which has a code of its own for a type that compares with nothing. */
function asOperator(obligations: Obligations, header: TermOf<'trait'>, type: Term, general: Diagnostic): Diagnostic {
  const withAny = make(header.head, [type, obligations.context.fresh('type')]);
  if (header.head.name !== 'PartialEq' || obligations.mayHold(withAny)) return general;
  return { ...general, code: 'E0369', message: `binary operation \`==\` cannot be applied to type ${quoted(type)}` };
}

export function checkDerivedFields(prover: Prover, impl: ImplDef, adt: SourceAdt): Diagnostic[] {
  const { traitRef: header, span: derive } = impl;
  if (!header || !derive) return [];
  const obligations = new Obligations(prover, inside(impl));
  for (const { type, syntax } of fieldsUsed(header, adt)) {
    const span: Span = { ...syntax.span, expandedFrom: derive };
    const secondary = [{ span: syntax.type.span, text: 'the derive needs it for this field' }];
    const bound = make(
      header.head,
      header.args.map(() => type),
    );
    obligations.require(bound, {
      span,
      reword: (general) => ({ ...asOperator(obligations, header, type, general), secondary }),
    });
  }
  return obligations.failures();
}
