/** The rules that decide a step of a proof, each with the sentence that explains it to a Rust user. */
export const RULES = {
  'sole-candidate': 'only one impl or bound matches',
  'others-fail': 'the other candidates cannot hold',
  'no-candidate': 'no impl or bound matches',
  'all-candidates-fail': 'every impl that matches needs something that does not hold',
  'several-candidates': 'more than one candidate fits, and rustc does not guess',
  'same-result': 'several candidates hold, with the same result',
  'unknown-self-type': 'rustc does not search the impls of an unknown Self type, even when there is only one',
  'where-clause-wins': 'a where-clause that names a type parameter hides the impls',
  'alias-bound-wins': 'a bound declared on the associated or opaque type hides the impls',
  'built-in-wins': 'the built-in rule comes before any where-clause',
  'object-wins': "a trait object's own trait comes before the impls",
  'impl-beats-global-where-clause': 'a where-clause that names no type parameter gives way to the impls',
  'negative-impl': 'an impl opts out of the trait',
  'rigid-projection': 'nothing says what the associated type is, so it equals only itself',
  'value-mismatch': 'the associated type is a different type',
  'same-types': 'both sides are made the same type',
  'different-types': 'the two types differ',
  'not-general-enough': 'it holds for some lifetime, but is needed for every lifetime',
  outlives: 'lifetimes are checked last, and never choose an impl',
  'coinductive-cycle': 'the goal needs itself, which an auto trait allows',
  'inductive-cycle': 'the goal needs itself, which proves nothing',
  'depth-limit': 'the goals nest deeper than the recursion limit',
  'all-clauses': 'every clause that matches is tried',
} as const;

export type RuleName = keyof typeof RULES;
