// Every known way in which rustc's two solvers part. The code that makes each difference carries its name in a
// comment, and docs/solvers.md has an example of each.

export interface Difference {
  /** What the stable solver does. */
  readonly rustc: string;
  /** What `-Znext-solver` does. */
  readonly next: string;
}

export const DIFFERENCES = {
  'alias-under-binder': {
    rustc: "compares a projection that uses a `for<'a>` lifetime part by part",
    next: 'waits for the value of the projection, since two types could have the same one',
  },
  'subgoals-to-fixpoint': {
    rustc: "tries a rival impl's bounds once each, and forgets what one infers for the next",
    next: "tries a rival impl's bounds together, until nothing changes",
  },
  'leak-check-sees-subgoals': {
    rustc: "keeps an impl whose own bounds are not general enough for a `for<'a>`",
    next: 'drops that impl',
  },
  'object-before-impls': {
    rustc: "treats a trait object's own trait and an impl as rivals while the goal has unknowns",
    next: 'takes the two as one when they infer the same',
  },
  'equal-results-merge': {
    rustc: 'cannot choose between where-clauses that differ only in lifetimes',
    next: 'takes the one that asks nothing of the lifetimes',
  },
  'unknown-for-failed-projection': {
    rustc: 'puts an unknown in place of a projection that has no value, and carries on with it',
    next: 'fails there',
  },
  'mixed-cycle': {
    rustc: 'accepts a cycle only if every trait in it is an auto trait',
    next: 'accepts a cycle that passes through one auto trait',
  },
  'cycle-keeps-candidate': {
    rustc: 'counts an impl that needs itself as a rival that may hold',
    next: 'counts it as an overflow',
  },
  'gives-up-on-growing-goal': {
    rustc: 'stops looking when a goal with an unknown argument comes round again',
    next: 'follows the goal until it overflows',
  },
  'overflow-is-a-maybe': {
    rustc: 'stops at the first overflow',
    next: 'carries on, so that a bound that fails can still decide the goal',
  },
  'depth-limit': {
    rustc: 'overflows at the recursion limit',
    next: 'overflows one level later, but counts a projection as two levels',
  },
  'first-leaf-only': {
    rustc: 'reports every bound that fails below a goal',
    next: 'reports the first',
  },
} as const satisfies Record<string, Difference>;

export type DifferenceName = keyof typeof DIFFERENCES;
