// The members of a trait impl against the trait: none missing, none foreign, and associated types that keep its promises.
import { tailOf } from '../../lang/clauses/built-in/sized.ts';
import type { AssocTypeDef, ConstDef, FnDef } from '../../lang/items/definitions.ts';
import { SourceConst } from '../../lang/lower/const-and-alias.ts';
import type { SourceFn } from '../../lang/lower/fn.ts';
import type { SourceAssocValue, SourceImpl } from '../../lang/lower/impl.ts';
import { SourceTrait } from '../../lang/lower/trait.ts';
import { mapArgs, substitute } from '../../lang/terms/rewrite.ts';
import { Has, make, type Term, type TermOf } from '../../lang/terms/term.ts';
import { didYouMean } from '../../lang/text/near-name.ts';
import type { Diagnostic } from '../report.ts';
import { compareConst, compareMethod, requireNoStricter } from './compare.ts';
import { atType } from './declarations.ts';
import { requiresSized } from './dyn-compatibility.ts';
import { Obligations, type Prover } from './obligations.ts';
import { inside, standIn } from './stand-in.ts';
import { checkGeneric } from './where-clauses.ts';

type Declared = AssocTypeDef | FnDef | ConstDef;

function isRequired(member: Declared, self: Term): boolean {
  if (member.kind === 'const') return member instanceof SourceConst && !member.syntax.value;
  if (member.kind === 'fn' ? member.hasBody : member.default) return false;
  const tail = tailOf(self)?.kind;
  const isUnsized = tail === 'slice' || tail === 'dyn' || tail === 'scalar';
  return !(isUnsized && requiresSized(member.bounds));
}

function missingMembers(impl: SourceImpl, { head: trait }: TermOf<'trait'>): Diagnostic[] {
  const { types, values, incomplete } = impl.contents;
  const given = new Set([...types, ...values].map(({ syntax }) => syntax.name.text));
  const missing = [...trait.assocTypes, ...trait.members].filter(
    (member) => !given.has(member.name) && isRequired(member, impl.selfType),
  );
  if (incomplete || missing.length === 0) return [];
  const names = missing.map(({ name }) => `\`${name}\``).join(', ');
  const secondary = missing.flatMap(({ name, span }) => (span ? [{ span, text: `\`${name}\` is declared here` }] : []));
  const message = `not all trait items implemented, missing: ${names}`;
  return [{ code: 'E0046', message, span: impl.span, label: `missing ${names}`, secondary }];
}

function foreignMember({ kind, name, span }: SourceFn | SourceConst, { head: trait }: TermOf<'trait'>): Diagnostic[] {
  if (trait instanceof SourceTrait && trait.contents.incomplete) return [];
  const noun = kind === 'fn' ? 'method' : 'const';
  if ([...trait.assocTypes, ...trait.members].some((declared) => declared.name === name)) {
    const message = `item \`${name}\` is an associated ${noun}, which doesn't match its trait \`${trait.name}\``;
    return [{ code: kind === 'fn' ? 'E0324' : 'E0323', message, span }];
  }
  const help = didYouMean(
    name,
    trait.members.map((declared) => declared.name),
  );
  const message = `${noun} \`${name}\` is not a member of trait \`${trait.name}\``;
  return [{ code: kind === 'fn' ? 'E0407' : 'E0438', message, span, notes: help ? [help] : [] }];
}

const declarationOf = (member: SourceFn | SourceConst, header: TermOf<'trait'>) =>
  header.head.members.find(({ name, kind }) => name === member.name && kind === member.kind);

/** Members that the trait does not have, or that come twice. rustc finds these with names, whatever else is wrong. */
export function misnamedMembers(impl: SourceImpl, header: TermOf<'trait'>): Diagnostic[] {
  const seen = new Set<string>();
  return impl.members.flatMap((member) => {
    const { name, span } = member;
    if (!declarationOf(member, header)) return foreignMember(member, header);
    if (seen.size < seen.add(name).size) return [];
    return [{ code: 'E0201', message: `duplicate definitions with name \`${name}\``, span }];
  });
}

function replaceAll(term: Term, alias: Term, value: Term): Term {
  if (term === alias) return value;
  return term.flags & Has.projection ? mapArgs(term, (part) => replaceAll(part, alias, value)) : term;
}

function checkAssocValue(prover: Prover, impl: SourceImpl, header: TermOf<'trait'>, value: SourceAssocValue) {
  const { assocType, generics, syntax, type, bounds } = value;
  if (!syntax.value || type.flags & Has.error) return [];
  const reason = atType(syntax.value, generics.scope);
  const args = [...header.args, ...generics.own.map(({ term }) => term)];
  const owner = { generics, crate: impl.crate, name: assocType.name };
  const assumed = assocType.bounds.map((bound) => ({ ...bound, predicate: substitute(bound.predicate, args) }));

  const stricter = new Obligations(prover, bounds.length > 0 ? standIn(owner, assumed, impl) : inside(impl));
  requireNoStricter(stricter, bounds, assocType);
  const within = bounds.length > 0 ? standIn(owner, bounds, impl) : inside(impl);
  const kept = checkGeneric(prover, value, within, (obligations) => {
    obligations.requireWellFormed(type, reason);
    for (const { predicate, span, implicit } of assocType.promises) {
      const text = `required by ${implicit ? 'the implicit `Sized`' : 'this bound'} of \`${assocType.name}\``;
      const reword = (general: Diagnostic) => ({ ...general, secondary: span ? [{ span, text }] : [] });
      const promised = replaceAll(substitute(predicate, args), make(assocType, args), type);
      obligations.require(promised, { span: reason.span, reword });
    }
  });
  return [...stricter.failures(), ...kept];
}

export function checkImplMembers(prover: Prover, impl: SourceImpl, header: TermOf<'trait'>): Diagnostic[] {
  const compared = impl.members.flatMap((member) => {
    const declared = declarationOf(member, header);
    if (member.kind === 'fn' && declared?.kind === 'fn') return compareMethod(prover, impl, header, member, declared);
    return member.kind === 'const' && declared?.kind === 'const'
      ? compareConst(prover, impl, header, member, declared)
      : [];
  });
  const values = impl.assocValues.flatMap((value) => checkAssocValue(prover, impl, header, value));
  return [...values, ...compared, ...missingMembers(impl, header)];
}
