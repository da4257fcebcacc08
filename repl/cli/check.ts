import { type Fixer, NO_OFFER, type Offer } from '../../infer/fixes/index.ts';
import type { Report as CheckReport, Diagnostic } from '../../infer/index.ts';
import { isChalkFile } from '../../lang/chalk/load.ts';
import type { Loaded } from '../../lang/load/load.ts';
import { printTerm } from '../../lang/print/print.ts';
import type { SourceFile } from '../../lang/text/span.ts';
import { Exit, InputError } from '../failure.ts';
import { offerJson } from '../fixes-json.ts';
import { placeJson } from '../json.ts';
import { gapsIn } from '../packages/gaps.ts';
import { additionsToCheck, sessionForFile } from '../packages/sessions.ts';
import { summaryLines, uncheckedLines } from '../screens/check.ts';
import { mistakeScreen } from '../screens/diagnostic.ts';
import { fixableLines } from '../screens/fixes.ts';
import { BLANK, faint, type Line, line, plural } from '../screens/text.ts';
import { type Change, fixerFor } from '../session/fixes.ts';
import { causesOf, type Mistake, mistakesIn, replyTo } from '../session/mistakes.ts';
import { type Addition, Session } from '../session/session.ts';
import { migrationReport } from './check-compare.ts';
import { guarded, type Job } from './job.ts';
import { type Report, STDOUT } from './output.ts';

const MOST_SHOWN = 50;

export interface CheckOutput extends Report {
  /** All that was read, module files included. */
  readonly files: readonly SourceFile[];
  /** Under `--fix`: what to write. If there is anything, it stands in place of the report. */
  readonly changes?: readonly Change[];
}

export interface Checked {
  readonly session: Session;
  readonly loaded: Loaded;
  readonly report: CheckReport;
  readonly fixer: Fixer;
  readonly files: readonly SourceFile[];
}

function statusOf(reports: readonly CheckReport[]): number {
  if (reports.some(({ malformed }) => malformed)) return Exit.unreadable;
  if (reports.some(({ diagnostics }) => diagnostics.length > 0)) return Exit.negative;
  return reports.some(({ unchecked }) => unchecked.length > 0) ? Exit.unchecked : Exit.fine;
}

/** An error is still worth showing if its fixes cannot be worked out. */
function offerFor(job: Job, fixer: Fixer, diagnostic: Diagnostic): Offer {
  return guarded(
    job,
    () => fixer.offerFor(diagnostic),
    () => NO_OFFER,
  );
}

function changesIn({ fixer, report }: Checked): Change[] {
  return fixer.certainEdits(report.diagnostics).files.map(({ original, file }) => ({ original, file }));
}

function diagnosticJson(job: Job, { session, fixer }: Checked, diagnostic: Diagnostic): object {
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
    ...offerJson(offerFor(job, fixer, diagnostic)),
  };
}

function checkJson(job: Job, all: readonly Checked[]): object {
  const sum = (count: 'total' | 'fullyChecked') => all.reduce((bodies, { report }) => bodies + report.bodies[count], 0);
  return {
    solver: job.solverName,
    diagnostics: all.flatMap((checked) => checked.report.diagnostics.map((each) => diagnosticJson(job, checked, each))),
    unchecked: all.flatMap(({ report }) =>
      report.unchecked.map(({ span, reason }) => ({ ...placeJson(span), reason })),
    ),
    bodies: { total: sum('total'), fullyChecked: sum('fullyChecked') },
  };
}

/** An error is still worth showing if its explanation cannot be worked out. */
function mistakeLines(job: Job, { session, fixer }: Checked, mistake: Mistake): readonly Line[] {
  const offer = offerFor(job, fixer, mistake.first);
  const view = { width: job.width, limit: job.limit, atPrompt: false };
  const bare = { ...mistake, first: { ...mistake.first, question: undefined } };
  return guarded(
    job,
    () => mistakeScreen(session, mistake, view, offer),
    () => mistakeScreen(session, bare, view, offer),
  ).lines;
}

function checkLines(job: Job, all: readonly Checked[]): Line[] {
  const reports = all.map(({ report }) => report);
  const mistakes = all.flatMap((checked) => {
    const { diagnostics } = checked.report;
    const apart = () => diagnostics.map((first) => ({ first, others: [] }));
    return guarded(job, () => mistakesIn(checked.session, diagnostics), apart).map((mistake) => ({ checked, mistake }));
  });
  const left = mistakes.length - MOST_SHOWN;
  const shown = mistakes.slice(0, MOST_SHOWN);
  const fixable = shown.filter(
    ({ checked, mistake }) => offerFor(job, checked.fixer, mistake.first).certain.length > 0,
  );
  return [
    ...shown.flatMap(({ checked, mistake }) => [...mistakeLines(job, checked, mistake), BLANK]),
    ...(left > 0 ? [line(faint(`and ${plural(left, 'more mistake')}; --json lists all`))] : []),
    ...uncheckedLines(
      reports.flatMap(({ unchecked }) => unchecked),
      job.width,
    ),
    ...summaryLines(reports, mistakes.length, job.width),
    ...(job.fix ? [] : fixableLines(fixable.length, job.width)),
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
    const fixer = fixerFor(session, loaded, job.lastResort);
    return {
      session,
      loaded,
      fixer,
      report: { ...report, unchecked: [...gaps, ...report.unchecked] },
      files: loaded.files,
    };
  };
  const all = [
    ...job.files.map((file) =>
      checked(sessionForFile(job, file), { origin: 'file', file, edition: job.edition }, gapsIn(job.crates)),
    ),
    ...(job.packages ?? []).flatMap(additionsToCheck).map((each) => checked(new Session(job.solverName), each)),
  ];
  const files = all.flatMap((each) => each.files);
  if (job.compare) return { ...migrationReport(job, all), files };
  const changes = job.fix ? all.flatMap(changesIn) : [];
  if (changes.length > 0) return { status: Exit.negative, files, changes };
  const output = job.json ? { json: checkJson(job, all) } : { screens: [{ to: STDOUT, lines: checkLines(job, all) }] };
  return { ...output, status: statusOf(all.map(({ report }) => report)), files };
}
