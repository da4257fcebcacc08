// The implicit conversions, tried in rustc's order.
import { isUnknownType } from '../../../lang/clauses/built-in/rule.ts';
import { signatureOf } from '../../../lang/items/signature.ts';
import { fnPointer, ptr } from '../../../lang/terms/build.ts';
import { errorTerm } from '../../../lang/terms/leaves.ts';
import { arg, make, type Term, type TermOf } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import type { Body } from '../body.ts';
import { reportMismatch } from '../errors/mismatch.ts';
import { derefOnce } from './autoderef.ts';
import { hasError, NEVER, pointeeOf } from './classes.ts';
import { unsize } from './unsize.ts';

/** `&String` to `&str`: the first type in the chain of dereferences that fits. */
function reborrow(body: Body, source: TermOf<'ref'>, target: TermOf<'ref'>, span: Span): boolean {
  if (target.head.mutable && !source.head.mutable) return false;
  let referent: Term | undefined = arg(source, 1);
  for (let steps = 0; referent && steps <= body.solver.kernel.program.recursionLimit; steps++) {
    if (body.equate(referent, arg(target, 1), span)) return true;
    referent = derefOnce(body, referent, span);
  }
  return false;
}

/** The function pointer that a function item, or a closure that captures nothing, can become. */
export function pointerTo(body: Body, type: Term, span: Span): Term | undefined {
  if (type.kind === 'fn') return body.infer.normalize(signatureOf(type), body.infer.cause(span));
  if (type.kind !== 'closure') return type.kind === 'fnPtr' ? type : undefined;
  return type.head.flavor === 'closure' && !body.uses.capturesAnything(type.head) ? arg(type, 0) : undefined;
}

function toFnPointer(body: Body, source: Term, target: TermOf<'fnPtr'>, span: Span): boolean {
  const pointer = pointerTo(body, source, span);
  if (pointer?.kind !== 'fnPtr') return false;
  const { head } = fnPointer([], [], { ...pointer.head, unsafe: pointer.head.unsafe || target.head.unsafe });
  return body.equate(make(head, pointer.args), target, span);
}

function convert(body: Body, source: Term, target: Term, span: Span): boolean {
  if (source === NEVER) {
    if (isUnknownType(target)) body.infer.diverging.push(target);
    return true;
  }
  if (source.kind === 'variable' || target.kind === 'variable') return body.equate(source, target, span);
  if (unsize(body, source, target, span)) return true;
  if (target.kind === 'ref' && source.kind === 'ref') return reborrow(body, source, target, span);
  if (target.kind === 'ptr' && (source.kind === 'ref' || source.kind === 'ptr')) {
    const { mutable } = target.head;
    return (source.head.mutable || !mutable) && body.equate(ptr(pointeeOf(source) ?? source, mutable), target, span);
  }
  return target.kind === 'fnPtr' ? toFnPointer(body, source, target, span) : body.equate(source, target, span);
}

/** Coerces the value at `span`, if that can be done. If not, nothing is bound. */
export function tryCoerce(body: Body, found: Term, expected: Term, span: Span): boolean {
  const { infer } = body;
  const source = infer.current(found);
  const target = infer.resolve(expected);
  if (source === target) return true;
  if (hasError(source) || hasError(target)) {
    body.giveUpOn(target, source);
    return true;
  }
  if (!convert(body, source, target, span)) return false;
  body.noteFlow(source, span);
  body.patience?.notice(span);
  return true;
}

/** Coerces or reports. Gives the type that the value has afterwards. */
export function coerce(body: Body, found: Term, expected: Term, span: Span): Term {
  if (tryCoerce(body, found, body.infer.current(expected), span)) return expected;
  reportMismatch(body, span, expected, found);
  return errorTerm;
}

/** For places where no conversion applies. */
export function demandEqual(body: Body, found: Term, expected: Term, span: Span): boolean {
  const fits = body.equate(found, expected, span);
  if (!fits) reportMismatch(body, span, expected, found);
  return fits;
}
