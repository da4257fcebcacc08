// `as`. A cast is judged last of all, so it never decides the type of a number.
import { arg, type Term } from '../../../lang/terms/term.ts';
import { quoted } from '../../trait-errors.ts';
import type { Body } from '../body.ts';
import { isBlocked, needNow } from '../errors/too-early.ts';
import { BOOL, CHAR, hasError, isFloat, isIntegral, isNumeric, U8 } from '../types/classes.ts';
import { tryCoerce } from '../types/coerce.ts';
import { writtenType } from '../types/instantiate.ts';
import { check, type ExprOf } from './index.ts';

type Class = 'integer' | 'float' | 'bool' | 'char' | 'enum' | 'pointer' | 'function' | 'reference';

function classOf(type: Term): Class | undefined {
  if (isNumeric(type)) return isFloat(type) ? 'float' : 'integer';
  if (type === BOOL || type === CHAR) return type === BOOL ? 'bool' : 'char';
  if (type.kind === 'ptr' || type.kind === 'ref') return type.kind === 'ptr' ? 'pointer' : 'reference';
  if (type.kind === 'fn' || type.kind === 'fnPtr') return 'function';
  const isPlainEnum =
    type.kind === 'adt' &&
    type.head.keyword === 'enum' &&
    type.head.variants.every(({ fields }) => fields.length === 0);
  return isPlainEnum ? 'enum' : undefined;
}

/** What each class can be cast from. */
const SOURCES: Partial<Record<Class, readonly Class[]>> = {
  integer: ['integer', 'float', 'bool', 'char', 'enum', 'pointer', 'function'],
  float: ['integer', 'float'],
  pointer: ['integer', 'pointer', 'function'],
  bool: [],
  char: [],
};

/** rustc's code for a cast that is no coercion and is not allowed. */
function refusal(body: Body, source: Term, target: Term): string | undefined {
  const [from, to] = [classOf(source), classOf(target)];
  const allowed = to && SOURCES[to];
  if (!from || !allowed) return 'E0605';
  if (allowed.includes(from) || (target === CHAR && source === U8)) return undefined;
  if (from === 'reference') {
    const referent = arg(source, 1);
    return to === 'pointer' && referent.kind === 'array' && body.infer.unify(arg(referent, 0), arg(target, 0))
      ? undefined
      : 'E0606';
  }
  if (to === 'bool' && (isNumeric(source) || from === 'enum' || from === 'char')) return 'E0054';
  return to === 'char' && (isIntegral(source) || from !== 'pointer') ? 'E0604' : 'E0606';
}

function judge(body: Body, expr: ExprOf<'cast'>, found: Term, written: Term): void {
  const source = needNow(body, found, { place: expr, span: expr.operand.span, by: 'a cast' });
  const target = needNow(body, written, { place: expr.type, span: expr.type.span, by: 'a cast' });
  if (isBlocked(source) || isBlocked(target) || hasError(source) || hasError(target)) return;
  if (tryCoerce(body, source, target, expr.operand.span)) return;
  const code = refusal(body, source, target);
  if (code) body.error(code, expr.span, `${quoted(source)} cannot be cast to ${quoted(target)}`);
}

export function checkCast(body: Body, expr: ExprOf<'cast'>): Term {
  const target = body.infer.resolve(writtenType(body, expr.type));
  const found = check(body, expr.operand, { kind: 'hint', type: target });
  body.deferred.push(() => judge(body, expr, found, target));
  return target;
}
