// The traits that `#[lang(..)]` makes built-in, for a known self type.
import { holdsIf, holdsOfParts } from '../../clauses/built-in/rule.ts';
import type { Clause } from '../../clauses/clause.ts';
import { forAll, openPredicate } from '../../terms/binders.ts';
import { normalizes, unit } from '../../terms/build.ts';
import { scalar } from '../../terms/leaves.ts';
import { substitute } from '../../terms/rewrite.ts';
import { arg, type Kind, make, type Term, type TermOf } from '../../terms/term.ts';
import { declarationOf, isChalkTrait, type LangTrait } from '../definitions.ts';
import { callableRule, callableValue, coroutineRule, coroutineValue } from './callable.ts';
import { fieldTypes, isAbstract, type Rule } from './rule.ts';
import { unsizeRule } from './unsize.ts';

type Goal = TermOf<'trait'>;

const formOf = (type: Term) => declarationOf(type)?.form;
const isStr = (type: Term) => type.kind === 'scalar' && type.head.family === 'str';
const ruleName = ({ head }: Goal) => `${head.name}-Built-In`;

/** The last field of a struct or tuple. */
function lastPart(type: Term): readonly Term[] {
  if (type.kind === 'tuple') return type.args.slice(-1);
  return type.kind === 'adt' && formOf(type)?.kind === 'struct' ? fieldTypes(type).slice(-1) : [];
}

/** An opaque type has only the traits that it promises. */
const hidesItsLayout = (type: Term) => isAbstract(type) || formOf(type)?.kind === 'opaque';

/** Sized-Built-In: all but `str`, slices, trait objects, extern types, and a struct or tuple that ends in one. */
const sizedRule: Rule<Goal> = (goal) => {
  const self = arg(goal, 0);
  const unsized = isStr(self) || self.kind === 'slice' || self.kind === 'dyn' || formOf(self)?.kind === 'extern';
  return unsized || hidesItsLayout(self) ? [] : holdsOfParts(ruleName(goal), goal, lastPart(self));
};

/** Copy-Built-In and Clone-Built-In: functions and `int` or `float` unknowns; tuples, arrays and closures by parts. */
const copyRule: Rule<Goal> = (goal) => {
  const self = arg(goal, 0);
  const byParts = (parts: readonly Term[]) => holdsOfParts(ruleName(goal), goal, parts);
  if (self.kind === 'fnPtr' || self.kind === 'variable') return byParts([]);
  if (self.kind === 'tuple') return byParts(self.args);
  if (self.kind === 'array') return byParts([arg(self, 0)]);
  const form = formOf(self)?.kind;
  return self.kind === 'adt' && (form === 'fn' || form === 'closure') ? byParts(fieldTypes(self)) : [];
};

/** Metadata-Built-In: a pointer carries a length or nothing, by the last part of what it points to. */
const metadataValue: Rule<TermOf<'assocType'>> = (alias) => {
  const self = arg(alias, 0);
  if (hidesItsLayout(self) || self.kind === 'dyn') return [];
  const [last] = lastPart(self);
  const own = isStr(self) || self.kind === 'slice' ? scalar('usize') : unit;
  return holdsIf('Metadata-Built-In', normalizes(alias, last ? make(alias.head, [last, ...alias.args.slice(1)]) : own));
};

/** Discriminant-Built-In: an enum's `#[repr]` or `isize`, `u32` for a coroutine, and `u8` for the rest. */
const discriminantValue: Rule<TermOf<'assocType'>> = (alias) => {
  const form = formOf(arg(alias, 0));
  const value = form?.kind === 'enum' ? form.discriminant : scalar(form?.kind === 'coroutine' ? 'u32' : 'u8');
  return hidesItsLayout(arg(alias, 0)) ? [] : holdsIf('Discriminant-Built-In', normalizes(alias, value));
};

const always: Rule<Goal> = (goal) => holdsIf(ruleName(goal), goal);
const onlyFor =
  (kind: Kind): Rule<Goal> =>
  (goal, setting) =>
    arg(goal, 0).kind === kind ? always(goal, setting) : [];

interface BuiltIn {
  readonly holds: Rule<Goal>;
  readonly value?: Rule<TermOf<'assocType'>>;
}

const CALLABLE = { holds: callableRule, value: callableValue };

const RULES: Readonly<Partial<Record<LangTrait, BuiltIn>>> = {
  sized: { holds: sizedRule },
  copy: { holds: copyRule },
  clone: { holds: copyRule },
  fn: CALLABLE,
  fn_mut: CALLABLE,
  fn_once: CALLABLE,
  async_fn: CALLABLE,
  async_fn_mut: CALLABLE,
  async_fn_once: CALLABLE,
  coroutine: { holds: coroutineRule, value: coroutineValue },
  unsize: { holds: unsizeRule },
  tuple_trait: { holds: onlyFor('tuple') },
  fn_ptr_trait: { holds: onlyFor('fnPtr') },
  pointee_trait: { holds: always, value: metadataValue },
  discriminant_kind: { holds: always, value: discriminantValue },
};

export function builtInOf(trait: Goal['head']): BuiltIn | undefined {
  return isChalkTrait(trait) && trait.builtIn ? RULES[trait.builtIn] : undefined;
}

/**
 * Where the rule about fields is not the whole story: an extern type has no auto trait, a coroutine also holds its
 * witnesses, and it is `Unpin` exactly when it is not `static`.
 */
export function amendAutoRule(goal: Goal, byFields: Clause): readonly Clause[] {
  const self = arg(goal, 0);
  const form = formOf(self);
  if (form?.kind !== 'coroutine') return form?.kind === 'extern' ? [] : [byFields];
  if (isChalkTrait(goal.head) && goal.head.builtIn === 'unpin') return form.pinned ? [] : holdsIf(ruleName(goal), goal);
  const { names, body } = openPredicate(substitute(form.witnesses, self.args));
  const held = body.args.map((type) => forAll(names, make(goal.head, [type, ...goal.args.slice(1)])));
  return [{ ...byFields, body: [...byFields.body, ...held] }];
}
