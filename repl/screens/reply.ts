// A reply has one order: verdict, why, answers, what to write.
import { printTerm } from '../../lang/print/print.ts';
import type { Verdict } from '../../solver/index.ts';
import { inferredTypes, inGoal, printAnswer } from '../session/naming.ts';
import type { Reply } from '../session/reply.ts';
import { answerPage, bindingsText } from './answers.ts';
import { TERM_LENGTH } from './clause.ts';
import { clipped, commaList, hanging, type Page, prefixed, wrap } from './layout.ts';
import { bad, code, faint, good, type Line, line, type Segment, unsure } from './text.ts';
import { whyLines } from './why.ts';
import { thingsToWrite } from './write.ts';

const LABEL_WIDTH = 11;
const NARROW = 50;
const WHY_ROWS = 9;
/** A failure has no answers to leave room for. */
const CAUSE_ROWS = 14;
const ANSWER_ROWS = 6;
const WRITE_ROWS = 4;
const MORE_ROWS = 18;

export interface ReplyView {
  readonly width: number;
  readonly limit: number | undefined;
  /** Whether `:more` and `:why` can be typed next. */
  readonly atPrompt: boolean;
}

const VERDICT_STYLES: Record<Verdict, (text: string) => Segment> = {
  yes: good,
  no: bad,
  ambiguous: unsure,
  overflow: bad,
};

/** Text in the colour of a verdict; by default the verdict itself, padded to a column. */
export function inVerdictStyle(verdict: Verdict, text?: string): Line {
  if (text) return line(VERDICT_STYLES[verdict](text));
  return line(VERDICT_STYLES[verdict](verdict), ' '.repeat(LABEL_WIDTH - verdict.length));
}

const roomInSection = (width: number) => width - (width < NARROW ? 2 : LABEL_WIDTH);

/** On a narrow screen the label gets a line of its own. */
export function section(label: string, width: number, body: (room: number) => readonly Line[]): Line[] {
  const lines = body(roomInSection(width));
  if (width >= NARROW) return prefixed(faint(`  ${label}`.padEnd(LABEL_WIDTH)), lines);
  return lines.length > 0 ? [line(faint(label)), ...prefixed('  ', lines)] : [];
}

function summary({ outcome, goal, solverName }: Reply): Line {
  const blamed = outcome.blamed ? code(printTerm(outcome.blamed, inGoal(goal, TERM_LENGTH))) : 'the goal';
  switch (outcome.verdict) {
    case 'yes': {
      const inferred = inferredTypes(goal, outcome.values, { maxLength: 2 * TERM_LENGTH });
      return inferred.length > 0 ? line('it holds, with ', bindingsText(inferred)) : line('it holds');
    }
    case 'no':
      return line(blamed, outcome.throughLifetimes ? ' fails through a lifetime' : ' is not satisfied');
    case 'ambiguous':
      return line(solverName === 'logic' ? 'no single answer covers the others' : 'type annotations needed');
    case 'overflow':
      return line('the proof does not end');
  }
}

function headline(reply: Reply, width: number): Line[] {
  const { verdict, code: errorCode } = reply.outcome;
  const text = line(`${reply.solverName}: `, summary(reply), errorCode ? ` (${errorCode})` : '');
  if (width < NARROW) return wrap(line(inVerdictStyle(verdict, verdict), '  ', text), width);
  return hanging(inVerdictStyle(verdict), text, width);
}

/** Whether the answers say anything that the verdict has not. */
function answersAreNews(reply: Reply): boolean {
  const { verdict } = reply.outcome;
  if (reply.goal.unknowns.length === 0) return false;
  const { answers } = reply;
  answers.reach(1);
  if (verdict === 'yes') return answers.found.length > 1;
  return verdict === 'ambiguous' || answers.found.length > 0;
}

/** In chalk's dialect a goal holds whatever it needs of its lifetimes, so that is part of the verdict. */
function constraintLines(reply: Reply, width: number): Line[] {
  if (reply.dialect !== 'chalk' || reply.outcome.verdict !== 'yes') return [];
  reply.answers.reach(0);
  const where = reply.answers.found.slice(0, 1).flatMap((answer) => printAnswer(reply.goal, answer).where);
  return where.length > 0 ? commaList('', where.map(code), width) : [];
}

function answersFrom(from: number, reply: Reply, view: ReplyView): Page {
  let next: number | undefined;
  const lines = section('answers', view.width, (width) => {
    const [rows, moreHint] = [from === 0 ? ANSWER_ROWS : MORE_ROWS, view.atPrompt ? ':more' : '--limit N lists more'];
    const page = answerPage(reply, { from, limit: view.limit, rows, width, moreHint });
    next = page.next;
    return page.lines;
  });
  const start = next;
  return { lines, more: start === undefined ? undefined : (width) => answersFrom(start, reply, { ...view, width }) };
}

/** All of a reply but its verdict. */
export function explanation(reply: Reply, view: ReplyView): Page {
  const { width, atPrompt } = view;
  const { undecided, verdict } = reply.outcome;
  const versions = reply.versionNote();
  const top = [
    ...section('crates', width, (room) => (versions ? wrap(versions, room) : [])),
    ...section('unsure', width, (room) => (undecided ? wrap(unsure(undecided), room) : [])),
    ...section('where', width, (room) => constraintLines(reply, room)),
    ...section('why', width, (room) =>
      clipped(whyLines(reply, room), verdict === 'no' ? CAUSE_ROWS : WHY_ROWS, atPrompt ? '  :why' : ''),
    ),
  ];
  const answers: Page = answersAreNews(reply) ? answersFrom(0, reply, view) : { lines: [] };
  return { ...answers, lines: [...top, ...answers.lines] };
}

export function writeLines(reply: Reply, width: number): Line[] {
  const ways = thingsToWrite(reply, roomInSection(width));
  return clipped(
    ways.flatMap((lines, index) => section(index === 0 ? 'write' : 'or', width, () => lines)),
    WRITE_ROWS,
    '',
  );
}

export function replyScreen(reply: Reply, view: ReplyView): Page {
  const page = explanation(reply, view);
  return { ...page, lines: [...headline(reply, view.width), ...page.lines, ...writeLines(reply, view.width)] };
}

export function expectationLines({ outcome }: Reply, expected: Verdict | undefined, width: number): Line[] {
  if (!expected || expected === outcome.verdict) return [];
  return wrap(line(bad('✗ expected'), ` ${expected}, but the verdict is ${outcome.verdict}`), width);
}

/** A query's reply in one line, after a label such as its line number. */
export function briefLines(label: string, goal: string, reply: Reply, expected: Verdict | undefined, width: number) {
  const { verdict, undecided } = reply.outcome;
  const inferred = verdict === 'yes' ? inferredTypes(reply.goal, reply.outcome.values, { maxLength: TERM_LENGTH }) : [];
  const lead = line(faint(label), inVerdictStyle(verdict));
  const room = width - label.length - LABEL_WIDTH;
  return prefixed(lead, [
    ...wrap(inferred.length > 0 ? line(goal, faint('  with '), bindingsText(inferred)) : goal, room),
    ...(undecided ? wrap(unsure(`unsure: ${undecided}`), room) : []),
    ...expectationLines(reply, expected, room),
  ]);
}
