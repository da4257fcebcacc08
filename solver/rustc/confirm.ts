import { isTriviallySized } from '../../lang/clauses/built-in/sized.ts';
import type { Clause } from '../../lang/clauses/clause.ts';
import type { Term } from '../../lang/terms/term.ts';
import { type Match, matchClause, subgoalsOf } from '../kernel/match.ts';
import { unify } from '../kernel/unify.ts';
import { normalize } from './normalize.ts';
import type { Search } from './search.ts';

/**
 * Matches a clause's head. Projections in the head are normalized first, adding to `subgoals`; any that are left,
 * on either side, are compared by shape.
 */
export function matchHead(
  search: Search,
  clause: Clause,
  subject: Term,
  depth: number,
  subgoals: Term[],
): Match | undefined {
  const isNormalized = clause.source === 'where-clause';
  // The Fn rules normalize the goal again once its binder is open, which an impl does not.
  const renormalizesGoal = clause.source === 'built-in';
  return matchClause(search.context, clause, subject, (fromClause, fromGoal) => {
    if (fromClause === fromGoal) return true;
    const pattern = isNormalized ? fromClause : normalize(search, fromClause, depth + 1, subgoals);
    const term = renormalizesGoal ? normalize(search, fromGoal, depth + 1, subgoals) : fromGoal;
    return unify(search.context, pattern, term);
  });
}

/** Commits to a clause: binds what its head binds, and adds its normalized body to `subgoals`. */
export function confirm(
  search: Search,
  clause: Clause,
  subject: Term,
  depth: number,
  subgoals: Term[],
): Match | undefined {
  const fromHead: Term[] = [];
  const match = matchHead(search, clause, subject, depth, fromHead);
  if (!match) return undefined;
  for (const predicate of subgoalsOf(clause, match)) {
    if (!isTriviallySized(predicate)) subgoals.push(normalize(search, predicate, depth + 1, subgoals));
  }
  subgoals.push(...fromHead);
  return match;
}
