// The one error of the borrow checker that is about traits: a closure that works for one lifetime, where a bound
// asks for every lifetime.
import { subjectOf } from '../../../lang/clauses/clause.ts';
import { eraseLifetimes } from '../../../lang/terms/leaves.ts';
import { arg, type Term } from '../../../lang/terms/term.ts';
import { leaks } from '../../../solver/kernel/leak-check.ts';
import { questionOf, Renumbering } from '../../question.ts';
import type { Body } from '../body.ts';

const closureIn = (type: Term): Term | undefined =>
  type.kind === 'closure' ? type : type.kind === 'ref' ? closureIn(arg(type, 1)) : undefined;

function isTiedToOneLifetime({ infer, solver }: Body, goal: Term): boolean {
  const { context } = infer;
  return context.probe(() => {
    const { universe, constraints } = context.snapshot();
    const scratch = solver.drivers.rustc.fulfillment<undefined>(context, infer.environment);
    scratch.register(goal, undefined);
    scratch.progress();
    return leaks(context, universe, constraints);
  });
}

export function reportNotGeneralEnough(body: Body): void {
  for (const { goal: written, mention } of body.higherRanked) {
    const goal = eraseLifetimes(body.infer.resolve(written));
    const subject = subjectOf(goal);
    if (subject.kind !== 'trait' || !closureIn(arg(subject, 0)) || !isTiedToOneLifetime(body, goal)) continue;
    body.error(undefined, mention.whole, `the implementation of \`${subject.head.name}\` is not general enough`, {
      label: 'the closure takes a reference of one lifetime, but must take one of any',
      notes: ["write the type of the closure's parameter, with its `&`"],
      question: questionOf(new Renumbering(body.infer.context), body.within, goal),
    });
  }
}
