// Loops, and the expressions that leave them or the function.
import type * as ast from '../../../lang/syntax/ast.ts';
import { unit } from '../../../lang/terms/build.ts';
import { errorTerm } from '../../../lang/terms/leaves.ts';
import type { Term } from '../../../lang/terms/term.ts';
import type { Body, Breakable } from '../body.ts';
import { expectedAndFound, reportMismatch } from '../errors/mismatch.ts';
import { findHygienic } from '../locals.ts';
import { checkPattern } from '../patterns/index.ts';
import { BOOL, NEVER } from '../types/classes.ts';
import { type Expectation, expecting, targetOf } from '../types/expectation.ts';
import { Merge } from '../types/merge.ts';
import { checkUnitBlock, declareAll } from './blocks.ts';
import { check, checkCoerced, checkExactly, type ExprOf } from './index.ts';
import { itemsOf } from './sugar.ts';

/** Whatever the inside of a loop does, only its type says whether control gets past it. */
function insideLoop(body: Body, name: ast.Name | undefined, values: Merge | undefined, work: () => void): void {
  const { diverges } = body;
  const localCount = body.locals.inScope.length;
  body.frame.breakables.push({ name, isLoop: true, values, isLeft: false });
  work();
  body.frame.breakables.pop();
  body.locals.leave(localCount);
  body.diverges = diverges;
}

export function checkLoop(body: Body, expr: ExprOf<'loop'>, expected: Expectation): Term {
  const values = new Merge(body, targetOf(expected));
  const skipped = body.report.skipped.length;
  insideLoop(body, expr.label, values, () => checkUnitBlock(body, expr.body));
  // A macro that could not be read may hold a `break`.
  return values.result === NEVER && body.report.skipped.length > skipped ? errorTerm : values.result;
}

export function checkWhile(body: Body, expr: ExprOf<'while'>): Term {
  insideLoop(body, expr.label, undefined, () => {
    checkExactly(body, expr.condition, BOOL);
    checkUnitBlock(body, expr.body);
  });
  return unit;
}

export function checkFor(body: Body, expr: ExprOf<'for'>): Term {
  const item = itemsOf(body, expr);
  insideLoop(body, expr.label, undefined, () => {
    declareAll(body, checkPattern(body, expr.pattern, item, {}));
    checkUnitBlock(body, expr.body);
  });
  return unit;
}

function targetOfBreak(body: Body, label: ast.Name | undefined): Breakable | undefined {
  const { breakables } = body.frame;
  if (!label) return breakables.findLast(({ isLoop }) => isLoop);
  const named = breakables.flatMap((each) => (each.name?.text === label.text ? { name: each.name, each } : []));
  return findHygienic(named, label, body.owner.span)?.each;
}

export function checkBreak(body: Body, { label, value, span }: ExprOf<'break'>): Term {
  const target = targetOfBreak(body, label);
  const values = target?.values;
  const found = value && check(body, value, values && expecting(values.expected));
  if (!target)
    return body.error(label ? 'E0426' : 'E0268', span, 'there is no loop or labelled block for this `break`');
  target.isLeft = true;
  const wanted = values?.type ?? unit;
  if (found && !values) body.error('E0571', span, 'only a `loop` or a labelled block can be left with a value');
  else if (found) values?.add(found, value.span);
  else if (values && !values.addUnit(span)) reportMismatch(body, span, wanted, unit);
  return NEVER;
}

export function checkReturn(body: Body, { value, span }: ExprOf<'return'>): Term {
  const { output } = body.frame;
  if (!output) return body.error('E0572', span, '`return` is allowed only in a function');
  if (value) checkCoerced(body, value, output);
  else if (!body.equate(output, unit, span)) {
    body.error('E0069', span, '`return;` in a function that returns a value', {
      label: expectedAndFound(body, output, unit),
    });
  }
  return NEVER;
}
