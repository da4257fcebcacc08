// The errors for goals that fail.

import { wellFormedRequirements } from '../../../lang/clauses/well-formed.ts';
import { signatureOf } from '../../../lang/items/signature.ts';
import { withSupertraits } from '../../../lang/items/supertraits.ts';
import { openBinder, skipBinder } from '../../../lang/terms/binders.ts';
import { traitOf, tuple } from '../../../lang/terms/build.ts';
import { erasedLifetime, eraseLifetimes } from '../../../lang/terms/leaves.ts';
import { leavesOf } from '../../../lang/terms/rewrite.ts';
import { arg, Has, type Term } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import { contains } from '../../../lang/text/span.ts';
import type { Failure, Obligation } from '../../../solver/fulfillment.ts';
import type { Diagnostic } from '../../report.ts';
import { describeFailure, quoted, unimplemented } from '../../trait-errors.ts';
import type { Body } from '../body.ts';
import type { Cause } from '../cause.ts';
import { closureValueSpan } from '../expressions/closures.ts';
import { kindOfFnTrait } from '../expressions/expected-signature.ts';
import { hasError } from '../types/classes.ts';
import { rootOf } from './annotations.ts';
import { blameFailure } from './blame.ts';
import { expectedAndFound } from './mismatch.ts';

type Rewording = Partial<Diagnostic>;

const counted = (count: number) => `${count} argument${count === 1 ? '' : 's'}`;
const opened = (binder: Term) => openBinder(binder, () => erasedLifetime);

/** A function or closure that cannot be called as a bound asks. */
function wrongSignature(body: Body, predicate: Term, { mention, span }: Cause): Rewording | undefined {
  const goal = predicate.kind === 'forall' ? (opened(predicate)[0] ?? predicate) : predicate;
  if (goal.kind !== 'trait' || !kindOfFnTrait(goal.head)) return undefined;
  const [self, wanted] = [arg(goal, 0), arg(goal, 1)];
  const pointer = self.kind === 'fn' ? signatureOf(self) : self.kind === 'closure' ? arg(self, 0) : self;
  if (pointer.kind !== 'fnPtr' || pointer.head.unsafe || wanted.kind !== 'tuple') return undefined;
  const inputs = opened(pointer).slice(0, -1);
  const noun = self.kind === 'closure' ? 'closure' : 'function';
  const literal = self.kind === 'closure' ? self.head.span : undefined;
  // A closure that is written in the call is pointed at anyway, so the error stays on the name.
  const place = literal && mention && contains(mention.whole, literal) ? { span } : {};
  const fits = body.infer.context.probe(() => body.infer.unify(tuple(inputs), wanted));
  if (!fits && body.isNextSolver) return undefined;
  if (inputs.length !== wanted.args.length) {
    const message = `${noun} is expected to take ${counted(wanted.args.length)}, but it takes ${counted(inputs.length)}`;
    return { code: 'E0593', message, label: undefined, notes: [], ...place };
  }
  if (!fits) {
    const label = expectedAndFound(body, wanted, tuple(inputs));
    const secondary = literal && [{ span: literal, text: 'the closure is defined here' }];
    return { code: 'E0631', message: `type mismatch in ${noun} arguments`, label, secondary, notes: [], ...place };
  }
  if (!literal || goal.head.lang?.startsWith('async')) return undefined;
  const message = `expected a closure that implements \`${goal.head.name}\`, but this one only implements ${quoted(arg(self, 1))}`;
  return { code: 'E0525', message, span: literal, label: undefined, notes: [] };
}

/** The output of a closure is not the one that a bound asks for, or, under `next`, not for every lifetime. */
function wrongReturn({ infer, isNextSolver }: Body, predicate: Term): Rewording | undefined {
  const goal = predicate.kind === 'forall' ? (opened(predicate)[0] ?? predicate) : predicate;
  const alias = goal.kind === 'normalizes' ? arg(goal, 0) : undefined;
  const self = alias?.kind === 'assocType' && alias.head.trait.lang === 'fn_once' ? arg(alias, 0) : undefined;
  if (alias?.kind !== 'assocType' || self?.kind !== 'closure') return undefined;
  const output = opened(arg(self, 0)).at(-1) ?? self;
  if (goal !== predicate && infer.context.probe(() => infer.unify(output, arg(goal, 1)))) {
    return {
      code: 'E0277',
      ...unimplemented(traitOf(alias)),
      label: 'the closure takes a reference of one lifetime only',
    };
  }
  const span = isNextSolver ? undefined : closureValueSpan(self.head);
  return span && { span };
}

/** rustc has words of its own, and no code, for an auto trait that fails inside a future. */
function insideFuture({ infer }: Body, leaf: Obligation<Cause>): Rewording | undefined {
  const trait = skipBinder(leaf.predicate).head;
  if (trait.kind !== 'trait' || !trait.auto) return undefined;
  for (let above = leaf.parent; above; above = above.parent) {
    const self = infer.resolve(skipBinder(above.predicate)).args[0];
    if (self?.kind !== 'closure' || self.head.flavor !== 'async-block') continue;
    const verb = trait.name === 'Sync' ? 'shared' : 'sent';
    const { mention } = leaf.cause;
    const isWrittenHere = mention && self.head.span && contains(mention.whole, self.head.span);
    return {
      code: undefined,
      message: `future cannot be ${verb} between threads safely`,
      ...(isWrittenHere && { span: mention.whole }),
    };
  }
  return undefined;
}

/** A function whose result needs the failing bound to be well-formed fails a second time, at the call. */
function callThatRepeats({ solver }: Body, { mention, declared }: Cause): Span | undefined {
  if (!mention || !declared || mention.receiver || mention.item.kind !== 'fn') return undefined;
  return wellFormedRequirements(mention.item.output, solver.kernel.program).includes(declared)
    ? mention.whole
    : undefined;
}

interface Placed {
  readonly failure: Failure<Cause>;
  readonly predicate: Term;
  readonly moved: Span | undefined;
}

/** A goal that fails a second time in the same call, say in its signature, is shown where the first was. */
function placeOf({ failure, predicate, moved }: Placed, all: readonly Placed[]): Span {
  const { span } = failure.obligation.cause;
  const isTwin = (other: Placed) =>
    other.moved && other.predicate === predicate && contains(other.failure.obligation.cause.span, span);
  return moved ?? all.find(isTwin)?.moved ?? span;
}

/** `next` holds a goal as it was written, but a reader wants the types that its projections stand for. */
function withNormalGoal({ infer, solver, isNextSolver }: Body, failure: Failure<Cause>): Failure<Cause> {
  const written = infer.resolve(failure.obligation.predicate);
  if (!isNextSolver || failure.kind !== 'unimplemented' || !(written.flags & Has.projection)) return failure;
  const predicate = infer.context.probe(() => {
    const scratch = solver.drivers.rustc.fulfillment<undefined>(infer.context, infer.environment);
    const normalized = scratch.normalize(written, undefined);
    scratch.progress();
    const found = infer.resolve(normalized);
    const known = leavesOf(written, Has.variable);
    return leavesOf(found, Has.variable).every((unknown) => known.includes(unknown)) ? eraseLifetimes(found) : written;
  });
  return { ...failure, obligation: { ...failure.obligation, predicate } };
}

export function reportFailures(body: Body, failures: readonly Failure<Cause>[]): void {
  const { solver, within, infer } = body;
  const all = failures
    .map((each) => withNormalGoal(body, each))
    .map((failure) => ({
      failure,
      predicate: eraseLifetimes(infer.resolve(failure.obligation.predicate)),
      moved: failure.kind === 'overflow' ? undefined : blameFailure(body, failure.obligation),
    }));
  for (const placed of all) {
    const { failure, predicate } = placed;
    const span = placeOf(placed, all);
    const implies = (other: Placed) =>
      other.predicate !== predicate &&
      placeOf(other, all) === span &&
      withSupertraits(other.predicate).includes(predicate);
    if (hasError(predicate) || all.some(implies)) continue;
    const plain = describeFailure({ solver, context: infer.context, within, span }, failure);
    const { obligation } = failure;
    const reworded =
      plain.code === 'E0275'
        ? undefined
        : (wrongSignature(body, predicate, obligation.cause) ??
          wrongReturn(body, predicate) ??
          insideFuture(body, obligation));
    body.add({ ...plain, ...reworded });
    const again = reworded ? undefined : callThatRepeats(body, obligation.cause);
    if (again) body.add({ ...plain, span: again });
  }
  if (body.isNextSolver) for (const { obligation } of failures) infer.keepFailedIndex(rootOf(obligation));
}
