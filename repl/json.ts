// The JSON that scripts read. Fields may be added, but never removed or given another meaning.
import type { Skipped } from '../lang/load/load.ts';
import { printTerm } from '../lang/print/print.ts';
import { outermost, type Problem, positionOf, type Span } from '../lang/text/span.ts';
import type { Cause } from '../solver/index.ts';
import type { Failure } from './failure.ts';
import { bindingsPrinter, inferredTypes, inGoal, pathsFor, printAnswer } from './session/naming.ts';
import type { Reply, Unreadable } from './session/reply.ts';

const DEFAULT_LIMIT = 50;
const LONGEST_STEP = 300;

export interface Detail {
  readonly explain: boolean;
  readonly limit: number | undefined;
}

export function placeJson(span: Span) {
  const { file, start } = outermost(span);
  return { file: file.path, ...positionOf(file, start) };
}

function problemJson({ span, message, code, help }: Problem) {
  return { ...placeJson(span), message, code, help };
}

/** What could not be read in the loaded files. Each list is absent when it is empty. */
export function loadingJson(problems: readonly Problem[], skipped: readonly Skipped[]): object {
  return {
    problems: problems.length > 0 ? problems.map(problemJson) : undefined,
    unchecked: skipped.length > 0 ? skipped.map(({ span, reason }) => ({ ...placeJson(span), reason })) : undefined,
  };
}

export function failureJson({ message, help }: Failure): object {
  return { error: message, help };
}

/** Causes of one `rank` are all needed together. */
function causeJson({ goal, explanation }: Reply, cause: Cause): object {
  return {
    goal: printTerm(cause.goal, inGoal(goal)),
    rank: explanation.causeSets.findIndex(({ causes }) => causes.includes(cause)) + 1,
    path: cause.turns.map(({ node }) => printTerm(node.goal, inGoal(goal, LONGEST_STEP))),
    repair: cause.repair,
    obstacle: cause.obstacle?.kind,
  };
}

function explanationJson(reply: Reply, limit: number): object {
  const { answers, goal } = reply;
  answers.reach(limit);
  const listed = answers.found.slice(0, limit);
  const paths = pathsFor(listed);
  const bindingsOf = bindingsPrinter(goal, { paths });
  const causes = reply.outcome.verdict === 'no' ? reply.causes() : undefined;
  return {
    answers: listed.map((answer) => {
      const bindings = bindingsOf(answer);
      if (answer.where.length === 0 && !answer.unstable) return { bindings };
      return {
        bindings,
        where: answer.where.length > 0 ? printAnswer(goal, answer, { paths }).where : undefined,
        unstable: answer.unstable || undefined,
      };
    }),
    complete: answers.complete && answers.found.length <= limit,
    causes: causes?.map((cause) => causeJson(reply, cause)),
    mixedVersions: reply.versionNote(),
  };
}

export function resultJson(result: Reply | Unreadable, { explain, limit }: Detail): object {
  if (result.kind === 'unreadable') {
    const [first] = result.problems;
    return { error: first?.message, help: first?.help, errors: result.problems.map(problemJson) };
  }
  const { verdict, code, undecided } = result.outcome;
  const infers = verdict === 'yes' && result.goal.unknowns.length > 0;
  const inferred = infers ? Object.fromEntries(inferredTypes(result.goal, result.outcome.values)) : {};
  const summary = { solver: result.solverName, verdict, inferred, code, undecided };
  return explain ? { ...summary, ...explanationJson(result, limit ?? DEFAULT_LIMIT) } : summary;
}

/** `JSON.stringify` leaves alone some characters that a terminal obeys. */
export function jsonText(document: object, indented: boolean): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = JSON.stringify(document, undefined, indented ? 2 : undefined);
  return `${text.replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped)}\n`;
}
