// The dialect's built-in predicates. The connectives are in terms/formulas.ts.
import { operator } from '../terms/formulas.ts';

export { DOWNSTREAM_TYPE } from '../terms/formulas.ts';
export const IS_LOCAL = operator('IsLocal');
export const IS_UPSTREAM = operator('IsUpstream');
export const IS_FULLY_VISIBLE = operator('IsFullyVisible');
export const LOCAL_IMPL_ALLOWED = operator('LocalImplAllowed');
export const SUBTYPE = operator('Subtype');
export const COMPATIBLE = operator('Compatible');
export const REVEAL = operator('Reveal');
/** What `int T` and `float T` ask of a variable that is not one of the goal's own unknowns. */
export const IS_INTEGER = operator('IsInteger');
export const IS_FLOAT = operator('IsFloat');
