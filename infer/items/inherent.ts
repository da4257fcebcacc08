// Inherent impls: only the crate that declares a type may write them, and no name may have two meanings.
import type { ConstDef, FnDef, ImplDef } from '../../lang/items/definitions.ts';
import { implKey } from '../../lang/items/program.ts';
import type { SourceImpl } from '../../lang/lower/impl.ts';
import { isDeclaredIn } from '../../solver/coherence/orphan.ts';
import { overlappingPairs } from '../../solver/coherence/overlap.ts';
import type { Solver } from '../../solver/index.ts';
import type { Diagnostic } from '../report.ts';
import { quoted } from '../trait-errors.ts';
import { unknowableNotes } from './coherence.ts';

export function foreignSelfType({ selfType, crate, span }: SourceImpl): Diagnostic[] {
  if (isDeclaredIn(selfType, crate)) return [];
  const notes = [`declare a trait, and implement it for ${quoted(selfType)}`];
  switch (selfType.kind) {
    case 'adt':
    case 'dyn': {
      const message = 'cannot define inherent `impl` for a type outside of the crate where the type is defined';
      return [{ code: 'E0116', message, span, notes }];
    }
    case 'param':
    case 'assocType':
      return [{ code: 'E0118', message: 'no nominal type found for inherent implementation', span, notes }];
    default:
      return [{ code: 'E0390', message: 'cannot define inherent `impl` for primitive types', span, notes }];
  }
}

type Member = FnDef | ConstDef;

function duplicate(blamed: Member, other: Member, notes: readonly string[] = []): Diagnostic[] {
  const { name, span } = blamed;
  const secondary = other.span ? [{ span: other.span, text: `the other definition of \`${name}\`` }] : [];
  return span
    ? [{ code: 'E0592', message: `duplicate definitions with name \`${name}\``, span, secondary, notes }]
    : [];
}

/**
 * E0592, for the names that `added` defines. Within one impl rustc blames the later definition; across two, the earlier.
 * `impls` are all the inherent impls, in order, and end with `added`.
 */
export function duplicateMembers(solver: Solver, impls: readonly ImplDef[], added: ReadonlySet<ImplDef>): Diagnostic[] {
  const found: Diagnostic[] = [];
  const namesakes = new Map<string, Map<ImplDef, Member>>();
  for (const impl of impls) {
    for (const member of impl.members) {
      const key = `${implKey(impl.selfType)} ${member.name}`;
      const group = namesakes.get(key) ?? new Map<ImplDef, Member>();
      const first = group.get(impl);
      if (!first) namesakes.set(key, group.set(impl, member));
      else if (added.has(impl)) found.push(...duplicate(member, first));
    }
  }
  for (const group of namesakes.values()) {
    for (const [later, overlap] of group.size > 1 ? overlappingPairs(solver.drivers.next, [...group.keys()]) : []) {
      const [first, second] = [group.get(overlap.other), group.get(later)];
      if (first && second && added.has(later)) found.push(...duplicate(first, second, unknowableNotes(overlap)));
    }
  }
  return found;
}
