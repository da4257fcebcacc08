// What the prompt does with goals, items and files. The commands are built from these.
import type { Loaded } from '../../lang/load/load.ts';
import type { SourceFile } from '../../lang/text/span.ts';
import { Exit } from '../failure.ts';
import { declaredLines, loadedLines } from '../screens/declared.ts';
import { hanging, type Page, wrap } from '../screens/layout.ts';
import { loadingScreen, problemsScreen } from '../screens/problem.ts';
import { expectationLines, replyScreen } from '../screens/reply.ts';
import { faint, type Line } from '../screens/text.ts';
import { expectedVerdict, goalText, statusOf } from '../session/expectation.ts';
import type { Reply } from '../session/reply.ts';
import type { Addition, Session } from '../session/session.ts';
import { typedGoal } from '../session/typed-goal.ts';

/** What the prompt remembers from one entry to the next. */
export interface Context {
  readonly session: Session;
  readonly limit: number | undefined;
  width: number;
  lastGoal: string | undefined;
  /** What `:more` shows. */
  more: Page['more'];
}

export interface Result {
  readonly lines: readonly Line[];
  readonly status?: number;
  /** The rest of this input is dropped. */
  readonly stop?: boolean;
  readonly quit?: boolean | undefined;
}

export function inSequence(steps: readonly (() => Result)[]): Result {
  const results: Result[] = [];
  for (const step of steps) {
    const result = step();
    results.push(result);
    if (result.stop || result.quit) break;
  }
  const status = results.reduce<number>((worst, each) => Math.max(worst, each.status ?? Exit.fine), Exit.fine);
  return { lines: results.flatMap(({ lines }) => lines), status, quit: results.at(-1)?.quit };
}

/** Asks a goal, which becomes the last one, and shows its reply on `screen`. */
export function askWith(context: Context, typed: string, screen: (reply: Reply) => Page): Result {
  const goal = typedGoal(typed);
  const expected = expectedVerdict(goal.expected);
  const result = context.session.ask(goal.text);
  const status = statusOf(result, expected);
  if (result.kind === 'unreadable') return { lines: problemsScreen(result.problems, context.width), status };
  context.lastGoal = goal.text;
  const { lines } = turnTo(context, screen(result));
  return { lines: [...lines, ...expectationLines(result, expected, context.width)], status };
}

export function ask(context: Context, typed: string): Result {
  const { width, limit } = context;
  return askWith(context, typed, (reply) => replyScreen(reply, { width, limit, atPrompt: true }));
}

export function turnTo(context: Context, page: Page): Result {
  context.more = page.more;
  return { lines: page.lines };
}

function add(context: Context, addition: Addition): Loaded {
  context.more = undefined;
  return context.session.add(addition);
}

function afterLoading({ problems, skipped }: Loaded, summary: readonly Line[], width: number): Result {
  const lines = [...loadingScreen(problems, skipped, width), ...summary];
  return { lines, status: problems.length > 0 ? Exit.unreadable : Exit.fine };
}

export function loadFile(context: Context, file: SourceFile): Result {
  const count = context.session.additions.length;
  const loaded = add(context, { origin: 'file', file });
  const verb = context.session.additions.length > count ? 'loaded' : 'reloaded';
  return afterLoading(loaded, loadedLines(verb, file, loaded, context.width), context.width);
}

/** Adds typed items, and answers the queries among them. One item that cannot be read is not added at all. */
export function declare(context: Context, text: string): Result {
  const { session, width } = context;
  const number = session.additions.filter(({ origin }) => origin === 'typed').length + 1;
  const loaded = add(context, { origin: 'typed', file: { path: `<input ${number}>`, text } });
  if (loaded.problems.length > 0 && loaded.declared.length <= 1) {
    session.undo();
    return afterLoading(loaded, wrap(faint('nothing was added'), width), width);
  }
  const queries = loaded.queries.flatMap((query) => [
    () => ({ lines: hanging(faint('?- '), goalText(query), width) }),
    () => ask(context, goalText(query) + (query.expected ? ` => ${query.expected}` : '')),
  ]);
  return inSequence([() => afterLoading(loaded, declaredLines('added', loaded, width), width), ...queries]);
}
