import { at } from '../../at.ts';
import { holdsIf, isUnknownType } from '../../clauses/built-in/rule.ts';
import { forAll, openBinderFresh } from '../../terms/binders.ts';
import { equal, outlives } from '../../terms/build.ts';
import { ALL, EXISTS } from '../../terms/formulas.ts';
import { leavesOf } from '../../terms/rewrite.ts';
import { arg, Has, make, type Term } from '../../terms/term.ts';
import { declarationOf, type Variance } from '../definitions.ts';
import { sortOf } from '../lower/types.ts';
import { SUBTYPE } from '../relations.ts';
import type { Rule, Setting } from './rule.ts';

function varianceAt(type: Term, index: number): Variance {
  switch (type.kind) {
    case 'ref':
      return index === 0 ? 'Contravariant' : type.head.mutable ? 'Invariant' : 'Covariant';
    case 'ptr':
      return type.head.mutable ? 'Invariant' : 'Covariant';
    case 'dyn':
      return index === 0 ? 'Contravariant' : 'Invariant';
    case 'fnPtr':
      return index < type.args.length - 1 ? 'Contravariant' : 'Covariant';
    case 'slice':
    case 'array':
    case 'tuple':
      return 'Covariant';
    default:
      return declarationOf(type)?.variances[index] ?? 'Invariant';
  }
}

/** In chalk the shorter lifetime is the lesser, so a reference is contravariant in its lifetime. */
function related(variance: Variance, a: Term, b: Term): Term {
  if (variance === 'Invariant' || sortOf(a) === 'const') return equal(a, b);
  const [lesser, greater] = variance === 'Covariant' ? [a, b] : [b, a];
  return sortOf(a) === 'lifetime' ? outlives(greater, lesser) : make(SUBTYPE, [lesser, greater]);
}

/** For every choice of the supertype's bound lifetimes, some choice of the subtype's relates their parts. */
function partsRelated(sub: Term, sup: Term): readonly Term[] {
  const open = (type: Term) => (type.kind === 'fnPtr' ? openBinderFresh(type) : { names: [], parts: type.args });
  const [lesser, greater] = [open(sub), open(sup)];
  const goals = lesser.parts.map((part, i) => related(varianceAt(sub, i), part, at(greater.parts, i)));
  const chosen = lesser.names.length > 0 ? [make(EXISTS, [forAll(lesser.names, make(ALL, goals))])] : goals;
  return greater.names.length > 0 ? [forAll(greater.names, make(ALL, chosen))] : chosen;
}

/** The type's constructor over unknowns, wherever its arguments may vary. */
function skeletonOf(type: Term, { fresh }: Setting): Term {
  const varies = (part: Term, index: number) => part.escapes === 0 && varianceAt(type, index) !== 'Invariant';
  return make(
    type.head,
    type.args.map((part, index) => (varies(part, index) ? fresh(sortOf(part)) : part)),
  );
}

/** Subtype: both types have one constructor, and their arguments are related as its variances say. */
export const subtypeRule: Rule = (goal, setting) => {
  const [left, right] = [arg(goal, 0), arg(goal, 1)];
  const shaped = (type: Term, other: Term) =>
    isUnknownType(type) && !leavesOf(other, Has.variable).includes(type) ? skeletonOf(other, setting) : type;
  const [sub, sup] = [shaped(left, right), shaped(right, left)];
  const hasParts = sub.head === sup.head && sub.args.length === sup.args.length;
  return holdsIf('Subtype', make(SUBTYPE, [sub, sup]), hasParts ? partsRelated(sub, sup) : [equal(sub, sup)]);
};
