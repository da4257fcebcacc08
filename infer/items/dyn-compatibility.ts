// E0038: the traits that a `dyn` type cannot be made of, because no vtable could hold them.
import type { Bound, ConstDef, FnDef, TraitDef } from '../../lang/items/definitions.ts';
import { withSupertraits } from '../../lang/items/supertraits.ts';
import { skipBinder } from '../../lang/terms/binders.ts';
import { identityArgs } from '../../lang/terms/build.ts';
import { arg, Has, isSizedBound, make, type Term } from '../../lang/terms/term.ts';
import type { Span } from '../../lang/text/span.ts';
import type { Diagnostic } from '../report.ts';

interface Violation {
  readonly span: Span | undefined;
  readonly text: string;
}

const isSelf = (type: Term | undefined) => type?.kind === 'param' && type.head.index === 0;
const withOwnSupertraits = (trait: TraitDef) => withSupertraits(make(trait, identityArgs(trait.generics)));

/** Whether the bounds of a trait or of one of its members imply `Self: Sized`. */
export function requiresSized(bounds: readonly Bound[]): boolean {
  return bounds
    .flatMap(({ predicate }) => withSupertraits(predicate).map(skipBinder))
    .some((bound) => isSizedBound(bound) && isSelf(bound.args[0]));
}

/** `Self::Name` does not count if the trait or a supertrait declares `Name`: the object's type gives its value. */
function mentionsSelf(type: Term, trait: TraitDef): boolean {
  if ((type.flags & Has.param) === 0 || type.kind === 'opaque') return false;
  if (type.kind === 'assocType' && isSelf(type.args[0])) {
    if (withOwnSupertraits(trait).some((bound) => skipBinder(bound).head === type.head.trait)) return false;
  }
  return isSelf(type) || type.args.some((part) => mentionsSelf(part, trait));
}

function whyNotCallable(method: FnDef, trait: TraitDef): string | undefined {
  const { generics, inputs, output, bounds } = method;
  if (!method.hasSelf) return 'has no `self` parameter';
  if (inputs.slice(1).some((input) => mentionsSelf(input, trait))) return 'takes a `Self`';
  if (mentionsSelf(output, trait)) return 'returns a `Self`';
  if (output.flags & Has.opaque) return 'is `async` or returns `impl Trait`';
  const own = generics.params.slice(generics.parentCount);
  if (own.some(({ term }) => term.head.sort !== 'lifetime')) return 'has type parameters';
  const restrictsSelf = (bound: Term) =>
    bound.kind !== 'outlives' &&
    !(bound.kind === 'trait' && bound.head.auto && isSelf(bound.args[0])) &&
    mentionsSelf(bound, trait);
  return bounds.some(({ predicate }) => restrictsSelf(skipBinder(predicate))) ? 'has a bound on `Self`' : undefined;
}

function memberViolations(member: FnDef | ConstDef, trait: TraitDef): Violation[] {
  const { name, span } = member;
  if (member.kind === 'const') return [{ span, text: `\`${name}\` is an associated constant` }];
  const isUnreadable = member.bounds.some(({ predicate }) => predicate.flags & Has.error);
  const reason = isUnreadable || requiresSized(member.bounds) ? undefined : whyNotCallable(member, trait);
  return reason ? [{ span, text: `\`${name}\` ${reason}` }] : [];
}

/** The bounds, such as `PartialEq<Self>`, that pass `Self` as an argument. */
function passingSelf(bounds: readonly Bound[], passes: (argument: Term) => boolean): Violation[] {
  return bounds.flatMap(({ predicate, span }) => {
    const bound = skipBinder(predicate);
    if (bound.kind !== 'trait' || !bound.args.slice(1).some(passes)) return [];
    return [{ span, text: `\`${bound.head.name}\` has \`Self\` as an argument` }];
  });
}

function ownViolations(trait: TraitDef): Violation[] {
  const types = trait.assocTypes.filter(({ bounds }) => !requiresSized(bounds));
  const bounds = [...trait.bounds, ...types.flatMap(({ promises }) => promises)];
  return [
    ...passingSelf(bounds, (argument) => mentionsSelf(argument, trait)),
    ...types
      .filter(({ generics }) => generics.params.length > generics.parentCount)
      .map(({ name, span }) => ({ span, text: `\`${name}\` is a generic associated type` })),
    ...trait.members.flatMap((member) => memberViolations(member, trait)),
  ];
}

const known = new WeakMap<TraitDef, readonly Violation[]>();

function violationsOf(trait: TraitDef): readonly Violation[] {
  const cached = known.get(trait);
  if (cached) return cached;
  const sized = trait.supertraits.find((bound) => requiresSized([bound]));
  const traits = withOwnSupertraits(trait)
    .map(skipBinder)
    .flatMap((bound) => (bound.kind === 'trait' && isSelf(bound.args[0]) ? [bound.head] : []));
  const found =
    sized || trait.lang === 'sized'
      ? [{ span: sized?.span, text: 'it requires `Self: Sized`' }]
      : [...new Set(traits)].flatMap(ownViolations);
  known.set(trait, found);
  return found;
}

/** The traits, among those of the `dyn` types inside a type, that are not dyn compatible. */
export function incompatibleObjects(type: Term): TraitDef[] {
  const traits = new Set<TraitDef>();
  const parts = new Set([type]);
  for (const part of parts) {
    const principal = part.kind === 'dyn' ? skipBinder(arg(part, 1)) : undefined;
    if (principal?.kind === 'trait' && violationsOf(principal.head).length > 0) traits.add(principal.head);
    if (part.kind !== 'opaque') for (const inner of part.args) parts.add(inner);
  }
  return [...traits];
}

export function describeIncompatible(trait: TraitDef, span: Span): Diagnostic {
  const violations = violationsOf(trait);
  return {
    code: 'E0038',
    message: `the trait \`${trait.name}\` is not dyn compatible`,
    span,
    label: `there can be no \`dyn ${trait.name}\``,
    secondary: violations.flatMap(({ span, text }) => (span ? [{ span, text: `because ${text}` }] : [])),
    notes: violations.filter(({ span }) => !span).map(({ text }) => `because ${text}`),
  };
}
