import { Exit } from '../failure.ts';
import { loadingJson, resultJson } from '../json.ts';
import { gapsIn } from '../packages/gaps.ts';
import { sessionFor } from '../packages/sessions.ts';
import { loadingScreen, problemsScreen } from '../screens/problem.ts';
import { expectationLines, replyScreen } from '../screens/reply.ts';
import { expectedVerdict, statusOf } from '../session/expectation.ts';
import { typedGoal } from '../session/typed-goal.ts';
import type { Job } from './job.ts';
import { type Report, type Screen, STDERR, STDOUT } from './output.ts';

export interface QueryJob extends Job {
  readonly goal: string;
}

export function query(job: QueryJob): Report {
  const { solverName, within, limit, width } = job;
  const typed = typedGoal(job.goal);
  const expected = expectedVerdict(typed.expected);
  const session = sessionFor(job);
  const loads = job.files.map((file) => session.add({ origin: 'file', file }));
  const problems = loads.flatMap((each) => each.problems);
  const skipped = [...gapsIn(job.crates), ...loads.flatMap((each) => each.skipped)];
  const result = session.ask(typed.text, within);
  const status = problems.length > 0 ? Exit.unreadable : statusOf(result, expected ?? 'yes');

  if (job.json) {
    const asked = { goal: typed.text, in: within, solver: solverName, expected };
    return {
      status,
      json: { ...asked, ...resultJson(result, { explain: true, limit }), ...loadingJson(problems, skipped) },
    };
  }
  const loading: Screen = { to: STDERR, lines: loadingScreen(problems, skipped, width) };
  if (result.kind === 'unreadable') {
    return { status, screens: [loading, { to: STDERR, lines: problemsScreen(result.problems, width) }] };
  }
  const { lines } = replyScreen(result, { width, limit, atPrompt: false });
  return {
    status,
    screens: [loading, { to: STDOUT, lines: [...lines, ...expectationLines(result, expected, width)] }],
  };
}
