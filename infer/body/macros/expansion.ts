// A body may be checked several times, and each pass must meet the same syntax: items and closures are known by it.
import { expandCall } from '../../../lang/names/macros.ts';
import { Report } from '../../../lang/names/report.ts';
import type { Scope } from '../../../lang/names/scope.ts';
import type * as ast from '../../../lang/syntax/ast.ts';
import { type Parsed, parseExpressions } from '../../../lang/syntax/parse.ts';
import type { Group } from '../../../lang/syntax/tokens.ts';
import type { Body } from '../body.ts';

type Parse<T> = (tokens: Group) => Parsed<T | undefined>;

/** Reads a call once. Without a result, the reason has been reported. */
type Reader<T> = (body: Body, call: ast.MacroCall) => T | undefined;

function remembering<T>(read: (scope: Scope, call: ast.MacroCall, report: Report) => T | undefined): Reader<T> {
  const known = new WeakMap<ast.MacroCall, { readonly node: T | undefined; readonly report: Report }>();
  return (body, call) => {
    let found = known.get(call);
    if (!found) {
      const report = new Report();
      found = { node: read(body.scope, call, report), report };
      known.set(call, found);
    }
    body.report.absorb(found.report);
    return found.node;
  };
}

/** For the expansion of a macro that has rules. */
export function expansionReader<T>(parse: Parse<T>): Reader<T> {
  return remembering((scope, call, report) => expandCall(scope, call, parse, report));
}

/** For the input of a standard macro. */
export function inputReader<T>(parse: Parse<T>): Reader<T> {
  return remembering((_scope, call, report) => {
    const { node, problems } = parse(call.input);
    const [problem] = problems;
    if (problem) report.skip(problem.span, `traitlog cannot read the input of this macro: ${problem.message}`);
    return problem ? undefined : node;
  });
}

export const readList = inputReader(parseExpressions);
