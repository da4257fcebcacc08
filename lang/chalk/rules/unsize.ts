import { holdsIf } from '../../clauses/built-in/rule.ts';
import { unsizeRule as rustRule } from '../../clauses/built-in/unsize.ts';
import { skipBinder } from '../../terms/binders.ts';
import { tuple } from '../../terms/build.ts';
import { make, type Term, type TermOf } from '../../terms/term.ts';
import { declarationOf, isChalkTrait } from '../definitions.ts';
import type { Rule } from './rule.ts';

function objectSafetyOf(object: Term): Term[] {
  const bounds = object.args.map(skipBinder);
  return bounds.flatMap((bound) => (bound.kind === 'trait' && isChalkTrait(bound.head) ? bound.head.objectSafety : []));
}

/** Unsize-Tuple: a tuple unsizes as its last element does. */
function unsizeTuple(goal: TermOf<'trait'>, source: Term, target: Term) {
  const [from, to] = [source.args.at(-1), target.args.at(-1)];
  if (!from || !to) return [];
  const unsized = tuple([...source.args.slice(0, -1), to]);
  return holdsIf('Unsize-Tuple', make(goal.head, [source, unsized]), [make(goal.head, [from, to])]);
}

/** Rust's coercions, and those of tuples. A new trait object needs its traits marked `#[object_safe]`. */
export const unsizeRule: Rule<TermOf<'trait'>> = (goal, { langTraits }) => {
  const [source, target, extra] = goal.args;
  if (!source || !target || extra) return [];
  if (source.kind === 'tuple' && target.kind === 'tuple') return unsizeTuple(goal, source, target);
  if (source.kind === 'adt' && target.kind === 'adt' && declarationOf(source)?.form.kind !== 'struct') return [];
  const clauses = rustRule(goal, { langItem: (name) => langTraits.get(name) });
  const safety = target.kind === 'dyn' && source.kind !== 'dyn' ? objectSafetyOf(target) : [];
  return clauses === 'wait' ? [] : clauses.map((clause) => ({ ...clause, body: [...clause.body, ...safety] }));
};
