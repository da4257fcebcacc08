import type { Report as CheckReport, Diagnostic } from '../../infer/index.ts';
import { isChalkFile } from '../../lang/chalk/load.ts';
import type { Loaded } from '../../lang/load/load.ts';
import { printTerm } from '../../lang/print/print.ts';
import type { SourceFile } from '../../lang/text/span.ts';
import { Exit, InputError } from '../failure.ts';
import { placeJson } from '../json.ts';
import { gapsIn } from '../packages/gaps.ts';
import { additionsToCheck, sessionForFile } from '../packages/sessions.ts';
import { summaryLines, uncheckedLines } from '../screens/check.ts';
import { mistakeScreen } from '../screens/diagnostic.ts';
import { BLANK, faint, type Line, line, plural } from '../screens/text.ts';
import { causesOf, type Mistake, mistakesIn, replyTo } from '../session/mistakes.ts';
import { type Addition, Session } from '../session/session.ts';
import { migrationReport } from './check-compare.ts';
import { guarded, type Job } from './job.ts';
import { type Report, STDOUT } from './output.ts';

const MOST_SHOWN = 50;

export interface CheckOutput extends Report {
  /** All that was read, module files included. */
  readonly files: readonly SourceFile[];
}

export interface Checked {
  readonly session: Session;
  readonly loaded: Loaded;
  readonly report: CheckReport;
  readonly files: readonly SourceFile[];
}

function statusOf(reports: readonly CheckReport[]): number {
  if (reports.some(({ malformed }) => malformed)) return Exit.unreadable;
  if (reports.some(({ diagnostics }) => diagnostics.length > 0)) return Exit.negative;
  return reports.some(({ unchecked }) => unchecked.length > 0) ? Exit.unchecked : Exit.fine;
}

function diagnosticJson(job: Job, session: Session, diagnostic: Diagnostic): object {
  const { code = null, span, message, label, secondary = [], notes = [], question, story = {} } = diagnostic;
  const labels = [story.started, story.needed, story.known, ...secondary].filter((each) => each !== undefined);
  const causes = guarded(
    job,
    () => causesOf(session, diagnostic),
    () => [],
  );
  return {
    ...{ code, ...placeJson(span), message, label, notes },
    labels: labels.map((each) => ({ ...placeJson(each.span), text: each.text })),
    goal: question && printTerm(question.root),
    type: story.type && printTerm(story.type),
    causes: causes.map((cause) => ({ goal: printTerm(cause) })),
    mixedVersions: guarded(
      job,
      () => replyTo(session, diagnostic)?.versionNote(),
      () => undefined,
    ),
    fixes: [],
  };
}

function checkJson(job: Job, all: readonly Checked[]): object {
  const sum = (count: 'total' | 'fullyChecked') => all.reduce((bodies, { report }) => bodies + report.bodies[count], 0);
  return {
    solver: job.solverName,
    diagnostics: all.flatMap(({ session, report }) =>
      report.diagnostics.map((each) => diagnosticJson(job, session, each)),
    ),
    unchecked: all.flatMap(({ report }) =>
      report.unchecked.map(({ span, reason }) => ({ ...placeJson(span), reason })),
    ),
    bodies: { total: sum('total'), fullyChecked: sum('fullyChecked') },
  };
}

/** An error is still worth showing if its explanation cannot be worked out. */
function mistakeLines(job: Job, session: Session, mistake: Mistake): readonly Line[] {
  const view = { width: job.width, limit: job.limit, atPrompt: false };
  const bare = { ...mistake, first: { ...mistake.first, question: undefined } };
  return guarded(
    job,
    () => mistakeScreen(session, mistake, view),
    () => mistakeScreen(session, bare, view),
  ).lines;
}

function checkLines(job: Job, all: readonly Checked[]): Line[] {
  const reports = all.map(({ report }) => report);
  const mistakes = all.flatMap(({ session, report: { diagnostics } }) => {
    const apart = () => diagnostics.map((first) => ({ first, others: [] }));
    return guarded(job, () => mistakesIn(session, diagnostics), apart).map((mistake) => ({ session, mistake }));
  });
  const left = mistakes.length - MOST_SHOWN;
  return [
    ...mistakes.slice(0, MOST_SHOWN).flatMap(({ session, mistake }) => [...mistakeLines(job, session, mistake), BLANK]),
    ...(left > 0 ? [line(faint(`and ${plural(left, 'more mistake')}; --json lists all`))] : []),
    ...uncheckedLines(
      reports.flatMap(({ unchecked }) => unchecked),
      job.width,
    ),
    ...summaryLines(reports, mistakes.length, job.width),
  ];
}

/** Each file is a crate of its own. */
export function check(job: Job): CheckOutput {
  const chalk = job.files.find(isChalkFile);
  if (chalk)
    throw new InputError(
      `check is for Rust, and ${chalk.path} is in chalk's dialect`,
      '`traitlog run` answers its queries',
    );
  const checked = (session: Session, addition: Addition, gaps: CheckReport['unchecked'] = []): Checked => {
    const loaded = session.addSaved(addition);
    const report = session.check(loaded, job.lastResort);
    return { session, loaded, report: { ...report, unchecked: [...gaps, ...report.unchecked] }, files: loaded.files };
  };
  const all = [
    ...job.files.map((file) =>
      checked(sessionForFile(job, file), { origin: 'file', file, edition: job.edition }, gapsIn(job.crates)),
    ),
    ...(job.packages ?? []).flatMap(additionsToCheck).map((each) => checked(new Session(job.solverName), each)),
  ];
  const files = all.flatMap((each) => each.files);
  if (job.compare) return { ...migrationReport(job, all), files };
  const output = job.json ? { json: checkJson(job, all) } : { screens: [{ to: STDOUT, lines: checkLines(job, all) }] };
  return { ...output, status: statusOf(all.map(({ report }) => report)), files };
}
