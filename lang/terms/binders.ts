// Code never works under a binder: it opens it with names of its own, works, and closes it again.
import { nextId, type Sort } from './heads.ts';
import { bound, freshParam } from './leaves.ts';
import { mapArgs } from './rewrite.ts';
import { arg, Has, isBinder, make, NO_TERMS, type Term } from './term.ts';

export const FORALL = { kind: 'forall', id: nextId() } as const;

/** Turns each of `names` (parameters or placeholders) in `parts` into a variable of a binder about to enclose them. */
export function closeOver(names: readonly Term[], parts: readonly Term[]): readonly Term[] {
  return names.length === 0 ? parts : closeOverSome(names, parts);
}

function closeOverSome(names: readonly Term[], parts: readonly Term[]): readonly Term[] {
  const mask = names.reduce((flags, name) => flags | name.flags, 0) & ~Has.freeLifetime;
  const inOrderOfUse: Term[] = [];
  const visit = (term: Term, depth: number): Term => {
    if ((term.flags & mask) === 0) return term;
    if ((term.kind === 'param' || term.kind === 'placeholder') && names.includes(term)) {
      if (!inOrderOfUse.includes(term)) inOrderOfUse.push(term);
      return bound(term.head.sort, depth, inOrderOfUse.indexOf(term));
    }
    const inner = isBinder(term.head) ? depth + 1 : depth;
    return mapArgs(term, (child) => visit(child, inner));
  };
  return parts.map((part) => visit(part, 0));
}

/** The arguments of a closed binder, with `name(sort, index)`, asked once each, for the variables it binds. */
export function openBinder(binder: Term, name: (sort: Sort, index: number) => Term): readonly Term[] {
  if (!bindsAnything(binder)) return binder.args;
  const names: Term[] = [];
  const visit = (term: Term, depth: number): Term => {
    if (term.escapes <= depth) return term;
    if (term.kind === 'bound') {
      const chosen = names[term.head.index] ?? name(term.head.sort, term.head.index);
      names[term.head.index] = chosen;
      return chosen;
    }
    const inner = isBinder(term.head) ? depth + 1 : depth;
    return mapArgs(term, (child) => visit(child, inner));
  };
  return binder.args.map((part) => visit(part, 0));
}

const isOpenTerm = (term: Term) => term.escapes > 0;

export function bindsAnything(binder: Term): boolean {
  return binder.args.some(isOpenTerm);
}

export interface OpenPredicate {
  readonly names: readonly Term[];
  readonly body: Term;
}

/** A predicate without its `for<..>`, if it has one; `forAll(names, body)` gives it back. */
export function openPredicate(predicate: Term): OpenPredicate {
  if (predicate.kind !== 'forall') return { names: [], body: predicate };
  const { names, parts } = openBinderFresh(predicate);
  return { names, body: parts[0] ?? predicate };
}

/** The arguments of a binder, with a fresh parameter for each variable that it binds. */
export function openBinderFresh(binder: Term): { readonly names: readonly Term[]; readonly parts: readonly Term[] } {
  if (!bindsAnything(binder)) return { names: NO_TERMS, parts: binder.args };
  const names: Term[] = [];
  const parts = openBinder(binder, (sort, index) => {
    const name = freshParam(sort, sort === 'lifetime' ? "'_" : `T${index}`);
    names.push(name);
    return name;
  });
  return { names, parts };
}

/** `for<names> predicate`. Nested quantifiers merge, and one that binds nothing is left out. */
export function forAll(names: readonly Term[], predicate: Term): Term {
  if (names.length === 0) return predicate;
  const inner = openPredicate(predicate);
  const closed = closeOver([...names, ...inner.names], [inner.body]);
  return closed[0] === inner.body ? predicate : make(FORALL, closed);
}

/** What a predicate says, for a look at its head only: bound variables are left dangling. */
export function skipBinder(predicate: Term): Term {
  return predicate.kind === 'forall' ? arg(predicate, 0) : predicate;
}
