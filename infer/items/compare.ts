// A member of an impl must serve wherever the trait's declaration promises that it will. Lifetimes are not compared.
import { at } from '../../lang/at.ts';
import type { Bound, ConstDef, Definition, FnDef, GenericParam } from '../../lang/items/definitions.ts';
import type { SourceConst } from '../../lang/lower/const-and-alias.ts';
import { SourceFn } from '../../lang/lower/fn.ts';
import type { SourceImpl } from '../../lang/lower/impl.ts';
import { erasedLifetime } from '../../lang/terms/leaves.ts';
import { mapArgs, substitute } from '../../lang/terms/rewrite.ts';
import { Has, isLifetime, type Term, type TermOf } from '../../lang/terms/term.ts';
import type { Span } from '../../lang/text/span.ts';
import type { Failure } from '../../solver/fulfillment.ts';
import type { Diagnostic, Label } from '../report.ts';
import { contrasted, quoted } from '../trait-errors.ts';
import { Obligations, type Prover, type Reason } from './obligations.ts';
import { inside, standIn } from './stand-in.ts';

const inTrait = ({ name, span }: Definition): Label[] => (span ? [{ span, text: `\`${name}\` in the trait` }] : []);
const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

function ownParams({ generics }: FnDef): GenericParam[] {
  return generics.params.slice(generics.parentCount).filter(({ term }) => !isLifetime(term));
}

/** A difference in the number or kind of parameters, which leaves no types to compare. */
function differentShape(method: SourceFn, declared: FnDef): Omit<Diagnostic, 'secondary'> | undefined {
  const { name, syntax, inputs } = method;
  const subject = `method \`${name}\``;
  if (method.hasSelf !== declared.hasSelf) {
    const [code, has, lacks] = method.hasSelf ? ['E0185', 'impl', 'trait'] : ['E0186', 'trait', 'impl'];
    return {
      code,
      message: `${subject} takes \`self\` in the ${has}, but not in the ${lacks}`,
      span: syntax.name.span,
    };
  }
  const [own, wanted] = [ownParams(method), ownParams(declared)];
  const span = syntax.generics.params[0]?.span ?? syntax.name.span;
  if (own.length !== wanted.length) {
    const message = `${subject} has ${counted(own.length, 'type parameter')}, but its trait declaration has ${wanted.length}`;
    return { code: 'E0049', message, span };
  }
  if (own.some(({ term }, index) => term.head.sort !== at(wanted, index).term.head.sort)) {
    return { code: 'E0053', message: `${subject} has an incompatible generic parameter for trait`, span };
  }
  if (inputs.length !== declared.inputs.length) {
    const message = `${subject} has ${counted(inputs.length, 'parameter')}, but its trait declaration has ${declared.inputs.length}`;
    return { code: 'E0050', message, span: method.params[0]?.span ?? syntax.name.span };
  }
  if (own.some(({ synthetic }, index) => Boolean(synthetic) !== Boolean(at(wanted, index).synthetic))) {
    return { code: 'E0643', message: `${subject} must use \`impl Trait\` exactly where the trait does`, span };
  }
  return undefined;
}

/** E0276: each bound of the impl's member must follow from those of the trait's. */
export function requireNoStricter(obligations: Obligations, bounds: readonly Bound[], declared: Definition): void {
  const reword = (general: Diagnostic, { kind, obligation }: Failure<unknown>): Diagnostic => {
    if (kind !== 'unimplemented' || obligation.parent) return general;
    const label = `the impl adds ${quoted(obligation.predicate)}`;
    const message = 'impl has stricter requirements than trait';
    return { ...general, code: 'E0276', message, label, notes: [], secondary: inTrait(declared) };
  };
  for (const { predicate, span } of bounds) if (span) obligations.require(predicate, { span, reword });
}

/** The impl chooses the type behind each `impl Trait` that the trait's method returns, within its bounds. */
function openOpaques(obligations: Obligations, output: Term, declared: FnDef, reason: Reason) {
  const unknowns = new Map<Term, Term>();
  const open = (term: Term): Term => {
    if ((term.flags & Has.opaque) === 0) return term;
    if (term.kind !== 'opaque' || term.head.owner !== declared) return mapArgs(term, open);
    const unknown = unknowns.get(term) ?? obligations.context.fresh('type');
    unknowns.set(term, unknown);
    return unknown;
  };
  const requirePromises = () => {
    for (const [opaque] of unknowns) {
      for (const { predicate } of opaque.kind === 'opaque' ? opaque.head.promises : []) {
        obligations.require(open(substitute(predicate, opaque.args)), reason);
      }
    }
  };
  return { type: open(output), requirePromises };
}

function incompatibleType(
  obligations: Obligations,
  span: Span,
  wanted: Term,
  found: Term,
): Pick<Diagnostic, 'span' | 'label'> {
  const shown = (type: Term) => obligations.context.resolve(obligations.normalize(type, { span }));
  const [expected, actual] = contrasted(shown(wanted), shown(found));
  return { span, label: `expected ${expected}, found ${actual}` };
}

/** The first part of the signature that differs from the trait's. */
function differentType(obligations: Obligations, method: SourceFn, declared: FnDef, args: readonly Term[]) {
  const { syntax, qualifiers } = method;
  if (qualifiers.unsafe !== declared.qualifiers.unsafe || qualifiers.abi !== declared.qualifiers.abi) {
    return { span: syntax.name.span, label: '`unsafe` or `extern` differs from the trait' };
  }
  for (const [index, found] of method.inputs.entries()) {
    const { span } = at(method.params, index).type;
    const wanted = substitute(at(declared.inputs, index), args);
    if (!obligations.relate(wanted, found, { span })) return incompatibleType(obligations, span, wanted, found);
  }
  const { span } = syntax.output ?? syntax.name;
  const bothAsync = syntax.async && declared instanceof SourceFn && declared.syntax.async;
  const [promised, found] = bothAsync
    ? [declared.writtenOutput, method.writtenOutput]
    : [declared.output, method.output];
  const { type, requirePromises } = openOpaques(obligations, substitute(promised, args), declared, { span });
  if (!obligations.relate(type, found, { span })) {
    // rustc sees two `async` methods as futures, whose outputs then fail to be equal.
    return { ...incompatibleType(obligations, span, type, found), ...(bothAsync && { code: 'E0271' }) };
  }
  requirePromises();
  return undefined;
}

export function compareMethod(
  prover: Prover,
  impl: SourceImpl,
  header: TermOf<'trait'>,
  method: SourceFn,
  declared: FnDef,
): Diagnostic[] {
  const secondary = inTrait(declared);
  const shape = differentShape(method, declared);
  if (shape) return [{ ...shape, secondary }];

  const own = ownParams(method).values();
  const args = declared.generics.params.map(
    ({ term }, index) =>
      header.args[index] ?? (isLifetime(term) ? undefined : own.next().value?.term) ?? erasedLifetime,
  );
  const assumed = declared.bounds.map((bound) => ({ ...bound, predicate: substitute(bound.predicate, args) }));
  const obligations = new Obligations(prover, assumed.length > 0 ? standIn(method, assumed, impl) : inside(impl));
  requireNoStricter(obligations, method.bounds, declared);
  const different = differentType(obligations, method, declared, args);
  if (!different) return obligations.failures();
  return [
    { code: 'E0053', message: `method \`${method.name}\` has an incompatible type for trait`, ...different, secondary },
  ];
}

export function compareConst(
  prover: Prover,
  impl: SourceImpl,
  header: TermOf<'trait'>,
  item: SourceConst,
  declared: ConstDef,
): Diagnostic[] {
  const obligations = new Obligations(prover, inside(impl));
  const { span } = item.syntax.type;
  const wanted = substitute(declared.type, header.args);
  if (obligations.relate(wanted, item.type, { span })) return obligations.failures();
  const message = `implemented const \`${item.name}\` has an incompatible type for trait`;
  return [
    { code: 'E0326', message, ...incompatibleType(obligations, span, wanted, item.type), secondary: inTrait(declared) },
  ];
}
