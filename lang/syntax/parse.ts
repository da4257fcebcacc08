// The entry points of the parser. None throws on bad input.
import type { Problem, SourceFile, Span } from '../text/span.ts';
import type { Block, Expr, Goal, ItemList, Pattern, QueryLine, Statement, Type } from './ast.ts';
import type { Edition, Group } from './tokens.ts';

/** A node, as far as it could be read, and what could not be. */
export interface Parsed<T> {
  readonly node: T;
  readonly problems: readonly Problem[];
}

export interface ParsedFile extends ItemList {
  readonly queries: readonly QueryLine[];
  readonly problems: readonly Problem[];
}

export declare function parseFile(file: SourceFile, edition?: Edition): ParsedFile;
/** The goal in a stretch of text: a query line's `goal`, or all of what the user typed. */
export declare function parseGoal(text: Span): Parsed<Goal | undefined>;

// Each of these reads the tokens inside a group: a body, an initialiser, a macro's input or its expansion.
export declare function parseItems(group: Group): Parsed<ItemList>;
export declare function parseBlock(group: Group): Parsed<Block | undefined>;
export declare function parseStatements(group: Group): Parsed<readonly Statement[] | undefined>;
export declare function parseExpression(group: Group): Parsed<Expr | undefined>;
export declare function parseExpressions(group: Group): Parsed<readonly Expr[] | undefined>;
export declare function parseType(group: Group): Parsed<Type | undefined>;
export declare function parsePattern(group: Group): Parsed<Pattern | undefined>;
