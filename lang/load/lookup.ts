import type { AssocTypeDef } from '../items/definitions.ts';
import type { Member } from '../items/program.ts';
import type { TermOf } from '../terms/term.ts';
import type { Problem } from '../text/span.ts';
import type { Workspace } from './workspace.ts';

export type Found = Member | AssocTypeDef | TermOf<'scalar'>;

export type Lookup =
  | { readonly kind: 'found'; readonly items: readonly Found[] }
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] };

/** What a path such as `Vec`, `std::ops::Add` or `Iterator::map` stands for, in every namespace. */
export function lookupPath(_workspace: Workspace, _path: string): Lookup {
  throw new Error('looking up paths is not implemented yet');
}

/** The paths that start with `prefix` and end within its last segment, sorted: `std::ops::Ad` gives `std::ops::Add`. */
export function completePath(_workspace: Workspace, _prefix: string): string[] {
  throw new Error('completing paths is not implemented yet');
}

/** The names that may follow `in`. */
export function functionNames(_workspace: Workspace): string[] {
  throw new Error('listing functions is not implemented yet');
}
