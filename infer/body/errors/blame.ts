// rustc moves the error of a where-clause from the name of the item to the argument that is at fault.
import { subjectOf } from '../../../lang/clauses/clause.ts';
import type * as ast from '../../../lang/syntax/ast.ts';
import { leavesOf, someSubterm } from '../../../lang/terms/rewrite.ts';
import { arg, Has, isLifetime, type Term } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import type { Obligation } from '../../../solver/fulfillment.ts';
import type { Body } from '../body.ts';
import type { Cause, Mention } from '../cause.ts';

/** A parameter inside a projection says nothing about the value. */
const names = (type: Term, param: Term): boolean =>
  type === param || (type.kind !== 'assocType' && type.args.some((part) => names(part, param)));

const indexOf = (param: Term) => (param.kind === 'param' ? param.head.index : -1);

/** Where the user wrote the argument for a parameter, if they did. */
function writtenArgument({ item, segment, selfType }: Mention, param: Term): Span | undefined {
  const { params, parentCount } = item.generics;
  if (indexOf(param) < parentCount) return indexOf(param) === 0 ? selfType : undefined;
  const position = params.slice(parentCount, indexOf(param)).filter(({ term }) => !isLifetime(term)).length;
  const written = segment?.args?.kind === 'angle' ? segment.args.args.filter(({ kind }) => kind !== 'lifetime') : [];
  return written[position]?.span;
}

/** The item's own parameter first, then one of its trait or impl, then `Self`. */
function suspects({ item }: Mention, declared: Term): Term[] {
  const params = leavesOf(subjectOf(declared), Has.param);
  const isSelf = (param: Term) => param.kind === 'param' && param.head.name === 'Self';
  const isOwn = (param: Term) => indexOf(param) >= item.generics.parentCount;
  const found = [params.find(isOwn), params.find((param) => !isOwn(param) && !isSelf(param)), params.find(isSelf)];
  return found.filter((param) => param !== undefined);
}

/** The part of a tuple, a borrow or a constructor call that has the type `part` inside the type `whole`. */
function partOf(value: ast.Expr, whole: Term, part: Term): ast.Expr | undefined {
  const index = whole.args.indexOf(part);
  if (value.kind === 'borrow') return whole.kind === 'ref' ? value.operand : undefined;
  if (value.kind === 'tuple') return whole.kind === 'tuple' ? value.elements[index] : undefined;
  const path =
    value.kind === 'struct'
      ? value.path
      : value.kind === 'call' && value.callee.kind === 'path'
        ? value.callee.path
        : undefined;
  if (!path || whole.kind !== 'adt') return undefined;
  const fields = whole.head.variants.find(({ name }) => name === path.segments.at(-1)?.name.text)?.fields ?? [];
  const [field, other] = fields.filter(({ type }) => type === whole.head.generics.params[index]?.term);
  if (!field || other) return undefined;
  if (value.kind === 'struct') return value.fields.find(({ name }) => name.text === field.name)?.value;
  return value.kind === 'call' ? value.args[Number(field.name)] : undefined;
}

/** Follows the impls that were used into the parts of a value that is written out. */
function narrow({ infer }: Body, written: ast.Expr, leaf: Obligation<Cause>): ast.Expr {
  const selfOf = ({ predicate }: Obligation<Cause>) => infer.resolve(subjectOf(predicate).args[0] ?? predicate);
  let value = written;
  for (const step of chainTo(leaf)) {
    const part = step.via?.impl && step.parent && partOf(value, selfOf(step.parent), selfOf(step));
    if (!part) break;
    value = part;
  }
  return value;
}

function chainTo(leaf: Obligation<Cause>): Obligation<Cause>[] {
  const chain: Obligation<Cause>[] = [];
  for (let step = leaf; step.parent; step = step.parent) chain.unshift(step);
  return chain;
}

/** The one argument whose declared type has the parameter. A method's receiver is never blamed. */
function blameAmong(body: Body, mention: Mention, params: readonly Term[], leaf: Obligation<Cause>): Span | undefined {
  for (const param of params) {
    const [index = -1, other] = mention.inputs.flatMap((input, at) => (names(input, param) ? at : []));
    const value = other === undefined ? mention.values[index] : undefined;
    if (value && value !== mention.receiver)
      return (mention.inputs[index] === param && !body.isNextSolver ? narrow(body, value, leaf) : value).span;
  }
  for (const param of params) {
    const written = writtenArgument(mention, param);
    if (written) return written;
  }
  return undefined;
}

/** Where the failure of a goal is shown, if not at its cause. */
export function blameFailure(body: Body, leaf: Obligation<Cause>): Span | undefined {
  const { mention, declared } = leaf.cause;
  if (!mention || !declared) return undefined;
  const subject = subjectOf(declared);
  const self = subject.kind === 'trait' ? arg(subject, 0) : undefined;
  const written = self?.kind === 'param' ? writtenArgument(mention, self) : undefined;
  return written ?? blameAmong(body, mention, suspects(mention, declared), leaf);
}

/** For a goal that is stuck, the suspect is the parameter that is still unknown. */
export function blameAmbiguity(body: Body, leaf: Obligation<Cause>, root: Term): Span {
  const { mention, span } = leaf.cause;
  if (!mention) return span;
  const holds = (unknown: Term) => (given: Term) =>
    someSubterm(body.infer.resolve(given), Has.variable, (part) => part === unknown);
  const index = leavesOf(root, Has.variable)
    .map((unknown) => mention.args.findIndex(holds(unknown)))
    .find((at) => at >= 0);
  const param = mention.item.generics.params[index ?? -1]?.term;
  return (param && blameAmong(body, mention, [param], leaf)) ?? span;
}
