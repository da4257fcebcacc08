// A body may be checked several times, and each pass must meet the same syntax: items and closures are known by it.
import { expandCall } from '../../../lang/names/macros.ts';
import { Report } from '../../../lang/names/report.ts';
import type * as ast from '../../../lang/syntax/ast.ts';
import type { Parsed } from '../../../lang/syntax/parse.ts';
import type { Group } from '../../../lang/syntax/tokens.ts';
import type { Body } from '../body.ts';

type Parse<T> = (tokens: Group) => Parsed<T | undefined>;
type Read<T> = { readonly node: T | undefined; readonly report: Report };

const readers = new WeakMap<Parse<unknown>, WeakMap<ast.MacroCall, Read<never>>>();

function remembered<T>(body: Body, call: ast.MacroCall, parse: Parse<T>, read: (report: Report) => T | undefined) {
  const known: WeakMap<ast.MacroCall, Read<T>> = readers.get(parse) ?? new WeakMap();
  readers.set(parse, known as WeakMap<ast.MacroCall, Read<never>>);
  let found = known.get(call);
  if (!found) {
    const report = new Report();
    found = { node: read(report), report };
    known.set(call, found);
  }
  body.report.absorb(found.report);
  return found.node;
}

/** The expansion of a macro that has rules. Without one, the reason has been reported. */
export function expandOnce<T>(body: Body, call: ast.MacroCall, parse: Parse<T>): T | undefined {
  return remembered(body, call, parse, (report) => expandCall(body.scope, call, parse, report));
}

/** The input of a standard macro. */
export function readInput<T>(body: Body, call: ast.MacroCall, parse: Parse<T>): T | undefined {
  return remembered(body, call, parse, (report) => {
    const { node, problems } = parse(call.input);
    for (const { span, message } of problems)
      report.skip(span, `traitlog cannot read the input of this macro: ${message}`);
    return problems.length === 0 ? node : undefined;
  });
}
