// Method lookup. It picks an inherent impl or a trait, never an impl of a trait, and binds nothing.

import { isTriviallySized } from '../../../lang/clauses/built-in/sized.ts';
import type { Clause } from '../../../lang/clauses/clause.ts';
import { wellFormedRequirements } from '../../../lang/clauses/well-formed.ts';
import { isVisible } from '../../../lang/names/module.ts';
import type { Name } from '../../../lang/syntax/ast.ts';
import { ptr, slice, traitOf } from '../../../lang/terms/build.ts';
import { erasedLifetime, errorTerm } from '../../../lang/terms/leaves.ts';
import { substitute } from '../../../lang/terms/rewrite.ts';
import { arg, make, type Term } from '../../../lang/terms/term.ts';
import type { Body } from '../body.ts';
import { borrowed, hasError, isBox } from '../types/classes.ts';
import type { Access } from '../uses.ts';
import { type Candidate, inherentCandidates, parentArgs } from './candidates.ts';

/** One way to pass the receiver. */
export interface Attempt {
  /** After `derefs` dereferences, and then a borrow if `access` says so. */
  readonly receiver: Term;
  readonly derefs: number;
  readonly access: Access;
}

export interface Pick extends Attempt {
  readonly kind: 'found';
  readonly candidate: Candidate;
}

export type Probed =
  | Pick
  | { readonly kind: 'unsure' }
  | { readonly kind: 'several'; readonly rivals: readonly Candidate[] }
  | { readonly kind: 'none'; readonly candidates: readonly Candidate[]; readonly attempts: readonly Attempt[] };

/** The receiver's type for a method call; for a path, the type that the member belongs to. */
function declaredReceiver(candidate: Candidate, isCall: boolean): Term {
  const { item } = candidate;
  if (isCall) return (item.kind === 'fn' && item.inputs[0]) || errorTerm;
  return candidate.kind === 'inherent'
    ? candidate.impl.selfType
    : (candidate.trait.generics.params[0]?.term ?? errorTerm);
}

/** A quick look that spares most candidates their unknowns. */
function mayUnify(declared: Term, type: Term): boolean {
  if (declared.kind === 'param' || declared.kind === 'assocType' || type.kind === 'variable') return true;
  return declared.head === type.head && (declared.kind !== 'ref' || mayUnify(arg(declared, 1), arg(type, 1)));
}

/** Before edition 2021 `array.into_iter()` iterates by reference, and before 2024 so does a boxed slice's. */
function isHiddenByEdition({ edition }: Body, candidate: Candidate, receiver: Term): boolean {
  if (candidate.kind !== 'trait' || !candidate.trait.skipDuringMethodDispatch) return false;
  return receiver.kind === 'array'
    ? edition < 2021
    : edition < 2024 && isBox(receiver) && arg(receiver, 0).kind === 'slice';
}

/** `rustc` normalizes what an inherent function returns, which may fail. `next` asks that any result be well-formed. */
function outputConditions(body: Body, { kind, item }: Candidate, args: readonly Term[]): Term[] {
  if (item.kind !== 'fn') return [];
  const { output } = item;
  if (!body.isNextSolver)
    return kind === 'inherent' && output.kind === 'assocType' ? [substitute(traitOf(output), args)] : [];
  const needed = wellFormedRequirements(output, body.solver.kernel.program);
  return needed
    .filter((goal) => goal.kind === 'trait' && goal.head.lang !== 'sized')
    .map((goal) => substitute(goal, args));
}

/** Makes the receiver fit, and gives what must then hold; nothing, if it cannot fit. The caller undoes the bindings. */
export function conditionsOf(body: Body, candidate: Candidate, receiver: Term, isCall: boolean): Term[] | undefined {
  const { infer } = body;
  const args = parentArgs(body, candidate, (sort) => infer.fresh(sort));
  const own = candidate.item.kind === 'fn' ? candidate.item.generics.params.slice(args.length) : [];
  const all = [
    ...args,
    ...own.map(({ term }) => (term.head.sort === 'lifetime' ? erasedLifetime : infer.fresh(term.head.sort))),
  ];
  if (!infer.unify(substitute(declaredReceiver(candidate, isCall), all), receiver)) return undefined;
  const forOutput = outputConditions(body, candidate, all);
  if (candidate.kind === 'bound') return forOutput;
  if (candidate.kind === 'trait') return [make(candidate.trait, args), ...forOutput];
  const bounds = candidate.impl.bounds.map(({ predicate }) => infer.resolve(substitute(predicate, args)));
  return [...bounds.filter((bound) => bound.kind !== 'outlives' && !isTriviallySized(bound)), ...forOutput];
}

function applies(body: Body, candidate: Candidate, receiver: Term, isCall: boolean): boolean {
  if (!mayUnify(declaredReceiver(candidate, isCall), receiver)) return false;
  if (isCall && isHiddenByEdition(body, candidate, receiver)) return false;
  const { infer } = body;
  return infer.context.probe(
    () => conditionsOf(body, candidate, receiver, isCall)?.every((goal) => infer.mayHold(goal)) ?? false,
  );
}

/** Whether a trait's member may only seem to apply, through an impl that could not be read. */
function restsOnUnread(body: Body, candidate: Candidate, receiver: Term, isCall: boolean): boolean {
  if (candidate.kind !== 'trait' || !body.methods.hasUnreadImpl(candidate.trait)) return false;
  const isUnread = ({ head, body: bounds }: Clause) => hasError(head) || bounds.some(hasError);
  return body.infer.context.probe(() => {
    const [goal] = conditionsOf(body, candidate, receiver, isCall) ?? [];
    const known = goal && body.infer.resolve(goal);
    return known?.kind === 'trait' && body.solver.kernel.implsFor(known).some(isUnread);
  });
}

/** Several bounds on one trait leave the choice of its arguments to the solver. */
function collapse([first, ...others]: readonly Candidate[]): Candidate | undefined {
  if (!first || others.length === 0) return first;
  if (first.kind === 'inherent' || others.some(({ item }) => item !== first.item)) return undefined;
  return { kind: 'trait', trait: first.trait, item: first.item };
}

function probe(
  body: Body,
  groups: readonly (readonly Candidate[])[],
  attempts: readonly Attempt[],
  isCall: boolean,
): Probed {
  const isUsable = ({ item }: Candidate) =>
    (!isCall || (item.kind === 'fn' && item.hasSelf)) &&
    (item.parent?.kind === 'trait' || isVisible(item.visibleIn, body.scope.module));
  const usable = groups.map((group) => group.filter(isUsable));
  let unstable: Pick | undefined;
  for (const attempt of attempts) {
    for (const group of usable) {
      const fitting = group.filter((each) => applies(body, each, attempt.receiver, isCall));
      if (fitting.length === 0) continue;
      if (fitting.some((each) => restsOnUnread(body, each, attempt.receiver, isCall))) return { kind: 'unsure' };
      const stable = fitting.filter(({ item }) => item.stability !== 'unstable');
      const candidate = collapse(stable.length > 0 ? stable : fitting.slice(0, 1));
      if (!candidate) return { kind: 'several', rivals: stable };
      if (stable.length > 0) return { kind: 'found', candidate, ...attempt };
      unstable ??= { kind: 'found', candidate, ...attempt };
    }
  }
  return unstable ?? { kind: 'none', candidates: groups.flat(), attempts };
}

/** At each type of the chain: by value, then borrowed, then borrowed mutably. An array ends as a slice. */
export function probeMethod(body: Body, chain: readonly Term[], { text }: Name): Probed {
  const last = chain.at(-1);
  const steps = last?.kind === 'array' ? [...chain, slice(arg(last, 0))] : chain;
  const attempts = steps.flatMap((type, index): Attempt[] => {
    const derefs = Math.min(index, chain.length - 1);
    return [
      ...(index === derefs ? [{ receiver: type, derefs, access: 'value' } as const] : []),
      { receiver: borrowed(type), derefs, access: 'shared' },
      { receiver: borrowed(type, true), derefs, access: 'mutable' },
      ...(type.kind === 'ptr' && type.head.mutable
        ? [{ receiver: ptr(arg(type, 0)), derefs, access: 'value' } as const]
        : []),
    ];
  });
  const heads = steps.filter((type, index) => steps.findIndex(({ head }) => head === type.head) === index);
  const owners =
    last?.kind === 'ptr'
      ? [...heads, ptr(arg(last, 0), false)].filter((type, i, all) => all.indexOf(type) === i)
      : heads;
  const inherent = owners.flatMap((type) => inherentCandidates(body, type, text));
  return probe(body, [inherent, body.methods.inScope(body.scope, text)], attempts, true);
}

/** `Type::name` */
export function probePath(body: Body, type: Term, { text }: Name): Probed {
  const groups = [inherentCandidates(body, type, text), body.methods.inScope(body.scope, text)];
  return probe(body, groups, [{ receiver: type, derefs: 0, access: 'value' }], false);
}
