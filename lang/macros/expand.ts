import type { MacroCall, MacroRulesItem, Name } from '../syntax/ast.ts';
import type { Parsed } from '../syntax/parse.ts';
import type { Group } from '../syntax/tokens.ts';

export interface Macro {
  readonly name: Name;
  readonly home: string;
}

/** `home` names the defining crate; a `$crate` path segment carries it as `name.mark.home`. Rules are read on first use. */
export declare function defineMacro(item: MacroRulesItem, home: string): Macro;

/**
 * One step of expansion; pass the result to `parseItems`, `parseType`, `parseExpression` and so on.
 * Depth is counted along `call.span.expandedFrom`, against `recursionLimit` (128 by default).
 */
export declare function expandMacro(macro: Macro, call: MacroCall, recursionLimit?: number): Parsed<Group | undefined>;
