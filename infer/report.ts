// What a check hands to the layers above: plain data, with no layout in it.
import type { Goal } from '../lang/items/program.ts';
import type { SourceConst } from '../lang/lower/const-and-alias.ts';
import type { SourceFn } from '../lang/lower/fn.ts';
import type * as ast from '../lang/syntax/ast.ts';
import type { Term } from '../lang/terms/term.ts';
import type { Span } from '../lang/text/span.ts';
import type { Access } from './body/uses.ts';

export interface Label {
  readonly span: Span;
  readonly text: string;
}

/** The question that a trait error comes down to. */
export interface Question {
  /** What was asked, in the function that asked it. The terms below use its variables. */
  readonly goal: Goal;
  /** The bound that the code needs. */
  readonly root: Term;
  /** The bound, at or below the root, that the solver's message names. */
  readonly blamed: Term;
}

/** The life of a type that was unknown when it was needed. */
export interface Story {
  readonly started?: Label | undefined;
  readonly needed?: Label | undefined;
  /** It is needed in the middle of the body, by something that no goal describes, such as a field access. */
  readonly isNeededEarly?: boolean | undefined;
  /** Absent if nothing in the body ever decides it. */
  readonly known?: Label | undefined;
  /** What it turns out to be. */
  readonly type?: Term | undefined;
}

/** A method call, and what method lookup did to its receiver. */
export interface ResolvedCall {
  readonly receiver: ast.Expr;
  readonly method: ast.PathSegment;
  readonly args: readonly ast.Expr[];
  readonly derefs: number;
  readonly access: Access;
}

export type SiteForm =
  /** A `hole` is a written `_`, and an `empty-list` is `[]` or `vec![]`. */
  | { readonly kind: 'let' | 'closure-parameter' | 'turbofish' | 'hole' | 'literal' | 'empty-list' }
  | { readonly kind: 'closure-return'; readonly value: ast.Expr }
  /** The alias or the trait in front of `::name`. For a trait, here and below, the one thing to write is a bound. */
  | { readonly kind: 'prefix' }
  | { readonly kind: 'qualified-call'; readonly call: ResolvedCall };

/** A place where writing a type would decide an unknown. */
export type AnnotationSite = SiteForm & {
  /** The pattern, parameter list, path segment, call or literal to annotate. */
  readonly span: Span;
  /** The types to write there, in the variables of the diagnostic's question where they are still unknown. */
  readonly types: readonly Term[];
};

export interface Diagnostic {
  /** rustc's error code, where it has one. */
  readonly code: string | undefined;
  readonly message: string;
  /** rustc's primary span. */
  readonly span: Span;
  /** What to write under the primary span. */
  readonly label?: string | undefined;
  readonly secondary?: readonly Label[] | undefined;
  readonly notes?: readonly string[] | undefined;
  /** rustc gives up on the whole crate here, so nothing after it is checked. */
  readonly fatal?: boolean | undefined;
  readonly question?: Question | undefined;
  readonly story?: Story | undefined;
  /** The function or constant whose body has the error. */
  readonly owner?: SourceFn | SourceConst | undefined;
  /** The cheapest first. */
  readonly sites?: readonly AnnotationSite[] | undefined;
}

/** Something that was skipped, so that silence never passes for success. */
export interface Unchecked {
  readonly span: Span;
  readonly reason: string;
}

/** What checking one item or one body found. A body with nothing `unchecked` counts as fully checked. */
export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly unchecked: readonly Unchecked[];
}

export interface Report extends Findings {
  /** Some of the diagnostics are syntax errors. */
  readonly malformed: boolean;
  readonly bodies: { readonly total: number; readonly fullyChecked: number };
  /** For a package: how many crates the compiler has checked. Their bodies are not counted. */
  readonly compiledCrates?: number | undefined;
}

export const EMPTY_REPORT: Report = {
  diagnostics: [],
  unchecked: [],
  malformed: false,
  bodies: { total: 0, fullyChecked: 0 },
};
