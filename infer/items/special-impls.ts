// Traits whose impls must meet rules of their own.
import type { AdtDef, ImplDef } from '../../lang/items/definitions.ts';
import { withSupertraits } from '../../lang/items/supertraits.ts';
import { SourceAdt } from '../../lang/lower/adt.ts';
import { SourceImpl } from '../../lang/lower/impl.ts';
import { SourceTrait } from '../../lang/lower/trait.ts';
import { skipBinder } from '../../lang/terms/binders.ts';
import { dynBounds } from '../../lang/terms/build.ts';
import { substitute } from '../../lang/terms/rewrite.ts';
import { Has, make, type TermOf } from '../../lang/terms/term.ts';
import type { Span } from '../../lang/text/span.ts';
import type { Diagnostic } from '../report.ts';
import { quoted } from '../trait-errors.ts';
import { incompatibleObjects } from './dyn-compatibility.ts';
import { Obligations, type Prover } from './obligations.ts';
import { inside, standIn } from './stand-in.ts';

function selfTypeSpan(impl: ImplDef, fallback: Span): Span {
  if (impl instanceof SourceImpl) return impl.syntax.selfType.span;
  const { head } = impl.selfType;
  return head instanceof SourceAdt ? { ...head.syntax.name.span, expandedFrom: fallback } : fallback;
}

function hasDestructor({ solver }: Prover, self: TermOf<'adt'>): boolean {
  const { program } = solver.kernel;
  const drop = program.langItem('drop');
  return drop?.kind === 'trait' && solver.kernel.implsFor(make(drop, [self])).length > 0;
}

function checkCopy(prover: Prover, impl: ImplDef, span: Span): Diagnostic[] {
  const { selfType } = impl;
  const message = 'the trait `Copy` cannot be implemented for this type';
  if (selfType.kind === 'dyn' || selfType.kind === 'slice' || (selfType.kind === 'ref' && selfType.head.mutable)) {
    return [{ code: 'E0206', message, span, label: 'it is not a struct or an enum' }];
  }
  if (selfType.kind !== 'adt') return [];
  const obligations = new Obligations(prover, inside(impl));
  for (const field of selfType.head.variants.flatMap(({ fields }) => fields)) {
    obligations.requireLang('copy', substitute(field.type, selfType.args), { span: field.span ?? span });
  }
  const unfit = obligations.failures();
  if (unfit.length > 0) {
    const secondary = unfit.map((field) => ({ span: field.span, text: 'this field is not `Copy`' }));
    return [{ code: 'E0204', message, span, secondary, question: unfit[0]?.question }];
  }
  return hasDestructor(prover, selfType) ? [{ code: 'E0184', message, span, label: 'it implements `Drop`' }] : [];
}

/** Every value of a type is dropped alike, so the impl may ask no more than the type does. */
function checkDrop(prover: Prover, impl: ImplDef, { head: adt, args }: TermOf<'adt'>, span: Span): Diagnostic[] {
  if (args.some(({ kind }) => kind !== 'param') || new Set(args).size < args.length) {
    return [{ code: 'E0366', message: '`Drop` impls cannot be specialized', span }];
  }
  const declared = adt.bounds.map((bound) => ({ ...bound, predicate: substitute(bound.predicate, args) }));
  const obligations = new Obligations(prover, standIn(impl, declared));
  for (const { predicate, span: written = span } of impl.bounds) {
    const reword = (general: Diagnostic) => ({ ...general, ...stricterDrop(adt, quoted(predicate)) });
    obligations.require(predicate, { span: written, reword });
  }
  return obligations.failures();
}

function stricterDrop({ keyword, name }: AdtDef, bound: string): Partial<Diagnostic> {
  const message = `\`Drop\` impl requires ${bound} but the ${keyword} it is implemented for does not`;
  return { code: 'E0367', message, label: `\`${name}\` must have this bound too`, notes: [] };
}

function checkObjectImpl(header: TermOf<'trait'>, object: TermOf<'dyn'>, span: Span): Diagnostic[] {
  const implied = dynBounds(object).flatMap(withSupertraits);
  if (incompatibleObjects(object).length > 0 || !implied.some((bound) => skipBinder(bound).head === header.head))
    return [];
  const message = `the object type ${quoted(object)} automatically implements the trait \`${header.head.name}\``;
  return [{ code: 'E0371', message, span }];
}

/** E0199 and E0200. Of a library's traits, only `Send` and `Sync` are known to be `unsafe`. */
export function checkUnsafety(impl: ImplDef): Diagnostic[] {
  const trait = impl.traitRef?.head;
  if (!trait || !(impl instanceof SourceImpl) || impl.negative) return [];
  const isThreadMarker = trait.auto && ['Send', 'Sync'].includes(trait.name);
  if (!(trait instanceof SourceTrait || isThreadMarker)) return [];
  const isUnsafe = trait instanceof SourceTrait ? trait.syntax.unsafe : true;
  if (isUnsafe === impl.syntax.unsafe) return [];
  const { span } = impl;
  return isUnsafe
    ? [{ code: 'E0200', message: `the trait \`${trait.name}\` requires an \`unsafe impl\` declaration`, span }]
    : [{ code: 'E0199', message: `implementing the trait \`${trait.name}\` is not unsafe`, span }];
}

/** `span` is the impl's header. */
export function checkSpecialImpl(prover: Prover, impl: ImplDef, span: Span): Diagnostic[] {
  const { traitRef, selfType } = impl;
  if (!traitRef || impl.negative || traitRef.flags & Has.error) return [];
  switch (traitRef.head.lang) {
    case 'copy':
      return checkCopy(prover, impl, selfTypeSpan(impl, span));
    case 'sized':
      return [{ code: 'E0322', message: 'explicit impls for the `Sized` trait are not permitted', span }];
    case 'drop': {
      if (selfType.kind === 'adt' && selfType.head.crate === impl.crate) return checkDrop(prover, impl, selfType, span);
      const message = 'the `Drop` trait may only be implemented for local structs, enums, and unions';
      return [{ code: 'E0120', message, span: selfTypeSpan(impl, span) }];
    }
    default:
      return selfType.kind === 'dyn' ? checkObjectImpl(traitRef, selfType, span) : [];
  }
}
