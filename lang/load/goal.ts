import type { Goal } from '../items/program.ts';
import type { Problem } from '../text/span.ts';
import type { Query } from './load.ts';
import type { Workspace } from './workspace.ts';

export type ResolvedGoal =
  { readonly kind: 'goal'; readonly goal: Goal } | { readonly kind: 'problems'; readonly problems: readonly Problem[] };

/** Reads a goal, which may start with `in NAME:`. `within` names the function where the goal itself names none. */
export function resolveGoal(_workspace: Workspace, _query: Query | string, _within?: string): ResolvedGoal {
  throw new Error('reading goals is not implemented yet');
}
