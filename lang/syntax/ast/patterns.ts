import type { Span } from '../../text/span.ts';
import type { Expr } from './expressions.ts';
import type { Attribute, MacroCall, Name, Path } from './types.ts';

/** Parentheses around a pattern leave no node. */
export type Pattern = { readonly span: Span } & (
  | { readonly kind: 'wildcard' }
  /** `..` in a tuple or a slice */
  | { readonly kind: 'rest' }
  /** `ref mut name @ pattern`. A lone name is read as a binding, though it may turn out to be a constant or a variant. */
  | {
      readonly kind: 'binding';
      readonly name: Name;
      readonly byReference: boolean;
      readonly mutable: boolean;
      readonly subpattern: Pattern | undefined;
    }
  /** A literal, perhaps negated, or a `const` block. */
  | { readonly kind: 'literal'; readonly value: Expr }
  | {
      readonly kind: 'range';
      readonly from: Expr | undefined;
      readonly to: Expr | undefined;
      readonly inclusive: boolean;
    }
  | { readonly kind: 'reference'; readonly mutable: boolean; readonly pattern: Pattern }
  | { readonly kind: 'path'; readonly path: Path }
  | { readonly kind: 'tuple-struct'; readonly path: Path; readonly elements: readonly Pattern[] }
  | { readonly kind: 'struct'; readonly path: Path; readonly fields: readonly FieldPattern[]; readonly rest: boolean }
  | { readonly kind: 'tuple'; readonly elements: readonly Pattern[] }
  | { readonly kind: 'slice'; readonly elements: readonly Pattern[] }
  | { readonly kind: 'or'; readonly alternatives: readonly Pattern[] }
  | { readonly kind: 'macro'; readonly call: MacroCall }
);

/** The shorthand `ref x` reads as `x: ref x`. */
export interface FieldPattern {
  readonly attributes: readonly Attribute[];
  readonly name: Name;
  readonly pattern: Pattern;
  readonly span: Span;
}
