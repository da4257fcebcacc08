import { fnPointer, identityArgs } from '../terms/build.ts';
import { freshParam } from '../terms/leaves.ts';
import { someSubterm, substitute } from '../terms/rewrite.ts';
import { Has, make, type Term, type TermOf } from '../terms/term.ts';
import type { Bound, FnDef, Generic, ImplDef, TraitDef } from './definitions.ts';

function determines(type: Term, lifetime: Term): boolean {
  if (type.kind === 'assocType' || (type.flags & Has.lifetimeParam) === 0) return false;
  return type === lifetime || type.args.some((part) => determines(part, lifetime));
}

/** A function's lifetime is late-bound unless a where-clause names it, or only the output does. */
export function isLateBound(lifetime: Term, fn: Pick<FnDef, 'bounds' | 'inputs' | 'output'>): boolean {
  const names = (term: Term) => someSubterm(term, Has.lifetimeParam, (part) => part === lifetime);
  if (fn.bounds.some(({ predicate }) => names(predicate))) return false;
  return fn.inputs.some((input) => determines(input, lifetime)) || !names(fn.output);
}

/** The function pointer that a function item coerces to. */
export function signatureOf(item: TermOf<'fn'>): TermOf<'fnPtr'> {
  const { generics, inputs, output, qualifiers } = item.head;
  const names: Term[] = [];
  const args = item.args.map((given, index) => {
    if (!generics.params[index]?.lateBound) return given;
    const name = freshParam('lifetime', "'_");
    names.push(name);
    return name;
  });
  const parts = [...inputs, output].map((part) => substitute(part, args));
  return fnPointer(names, parts, qualifiers);
}

/** All that holds inside an item and must hold to use it: its parent's bounds, `Self: Trait`, then its own. */
export function boundsInScope(item: Generic & { readonly parent?: TraitDef | ImplDef | undefined }): readonly Bound[] {
  if (item.parent) return [...boundsInScope(item.parent), ...item.bounds];
  if (!isTrait(item)) return item.bounds;
  return [...item.bounds, { predicate: make(item, identityArgs(item.generics)), span: item.span }];
}

function isTrait(item: Generic): item is TraitDef {
  return 'supertraits' in item;
}
