// A check's errors, each with the reply to the goal that it comes down to.
import type { Diagnostic } from '../../infer/index.ts';
import { printTerm } from '../../lang/print/print.ts';
import { eraseLifetimes } from '../../lang/terms/leaves.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import type { Reply } from './reply.ts';
import type { Session } from './session.ts';

/** The errors that one edit would remove, in source order. */
export interface Mistake {
  readonly first: Diagnostic;
  readonly others: readonly Diagnostic[];
}

/** None where the goal holds when it is asked alone, and so would explain nothing. */
export function replyTo(session: Session, { question }: Diagnostic): Reply | undefined {
  const reply = question && session.solve(question.goal);
  return reply?.outcome.verdict === 'yes' ? undefined : reply;
}

/** The failing leaves, the likeliest first; for an error that is no failure, the goal that is stuck. */
export function causesOf(session: Session, diagnostic: Diagnostic): Term[] {
  const { question } = diagnostic;
  if (!question) return [];
  const reply = replyTo(session, diagnostic);
  const leaves = reply?.outcome.verdict === 'no' ? reply.causes().map(({ leaf }) => leaf.goal) : [];
  return leaves.length > 0 ? leaves : [question.blamed];
}

/** Errors share a mistake if the same bound is missing in the same scope, or the same type starts unknown. */
function keyOf(session: Session, diagnostic: Diagnostic): string | Diagnostic {
  const started = diagnostic.story?.started?.span;
  if (started) return `${started.file.path}:${started.start}`;
  const [cause] = causesOf(session, diagnostic);
  if (!cause || cause.flags & Has.variable) return diagnostic;
  const scope = cause.flags & Has.param ? diagnostic.question?.goal.within?.id : '';
  return `${scope} ${printTerm(eraseLifetimes(cause), { paths: 'full' })}`;
}

export function mistakesIn(session: Session, diagnostics: readonly Diagnostic[]): Mistake[] {
  const groups = new Map<string | Diagnostic, { first: Diagnostic; others: Diagnostic[] }>();
  for (const diagnostic of diagnostics) {
    const key = keyOf(session, diagnostic);
    if (!groups.get(key)?.others.push(diagnostic)) groups.set(key, { first: diagnostic, others: [] });
  }
  return [...groups.values()];
}
