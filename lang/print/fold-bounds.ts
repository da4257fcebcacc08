// Lowering splits `T: Iterator<Item = u8>` in two. Printing puts the pieces together again.
import { withSupertraits } from '../items/supertraits.ts';
import { traitOf } from '../terms/build.ts';
import { arg, isSizedBound, type Term, type TermOf } from '../terms/term.ts';

/** A predicate whose `for<..>` has been opened with printable names. */
export interface NamedPredicate {
  readonly names: readonly Term[];
  readonly body: Term;
}

export interface Binding {
  readonly projection: TermOf<'assocType'>;
  readonly value: Term;
}

/** One bound as written: a trait with its bindings, a lifetime, or an equation. */
export interface WrittenBound extends NamedPredicate {
  readonly bindings: Binding[];
}

export function foldBounds(predicates: readonly NamedPredicate[]): WrittenBound[] {
  const written: WrittenBound[] = [];
  for (const { names, body } of predicates) {
    const projection = body.kind === 'normalizes' ? arg(body, 0) : undefined;
    if (projection?.kind !== 'assocType') {
      written.push({ names, body, bindings: [] });
      continue;
    }
    const binding = { projection, value: arg(body, 1) };
    const owner = traitOf(projection);
    const host = written.findLast(
      (bound) => names.every((name) => bound.names.includes(name)) && withSupertraits(bound.body).includes(owner),
    );
    if (!host) written.push({ names, body: owner, bindings: [binding] });
    else if (!withSupertraits(host.body).includes(body)) host.bindings.push(binding);
  }
  return written;
}

/** What stands before the colon. */
export function subjectOf(bound: WrittenBound): Term {
  return bound.body.args[0] ?? bound.body;
}

export function isSizedBoundOn(predicate: Term, subject: Term): boolean {
  return isSizedBound(predicate) && predicate.args[0] === subject;
}
