// An edit inside the body of one function changes no item, so the program can take the new body and stay as it is.
import { SourceFn } from '../lower/fn.ts';
import { Report } from '../names/report.ts';
import { tokenize } from '../syntax/lexer/tokenize.ts';
import { type Group, isGroup } from '../syntax/tokens.ts';
import { type SourceFile, textOf } from '../text/span.ts';
import { type Change, changeBetween, latest, latestSpan, supersede } from '../text/versions.ts';
import { bodiesOf, enterBodies } from './blocks.ts';
import type { Loaded } from './load.ts';

/** What a body may hold that counts outside it. */
const REACHES_OUT = ['impl', 'derive', 'macro_export'];

function reachesOut(fn: SourceFn): boolean {
  const report = new Report();
  const blocks = enterBodies(fn.scope.module.context, [fn], ({ text }) => REACHES_OUT.includes(text), report);
  return blocks.length + report.problems.length > 0;
}

function functionsOf({ workspace }: Loaded): SourceFn[] {
  return (workspace.layers.at(-1)?.items ?? []).flatMap(bodiesOf).filter((owner) => owner instanceof SourceFn);
}

/** The function whose braces enclose the change. One that a macro wrote, or that a module's file declares twice, is none. */
function functionAround(loaded: Loaded, file: SourceFile, change: Change): SourceFn | undefined {
  const [fn, other] = functionsOf(loaded).filter(({ syntax: { body } }) => {
    if (!body || latest(body.file) !== file) return false;
    const { start, end } = latestSpan(body);
    return start < change.start && change.end < end;
  });
  return other || fn?.span.expandedFrom || fn?.syntax.body?.expandedFrom ? undefined : fn;
}

/** The body as it is in the saved file, if it is still one block and has no query lines, before or after. */
function savedBody(fn: SourceFn, body: Group, saved: SourceFile, { growth }: Change): Group | undefined {
  const { start, end } = latestSpan(body);
  const span = { file: saved, start, end: end + growth };
  if ([body, span].some((each) => textOf(each).includes('?-'))) return undefined;
  const { group, problems } = tokenize(span, fn.scope.module.context.settings.edition);
  const [block] = group.trees;
  return problems.length === 0 && isGroup(block, '{') && block.end === span.end ? block : undefined;
}

/**
 * If `saved` differs from `file`, which is one of `loaded.files`, only inside a function that passes `isPrivate`, gives
 * that function its new body and returns it. Otherwise nothing changes, and the file must be loaded again.
 */
export function reviseBody(
  loaded: Loaded,
  file: SourceFile,
  saved: SourceFile,
  isPrivate: (fn: SourceFn) => boolean,
): SourceFn | undefined {
  const change = changeBetween(file.text, saved.text);
  const fn = functionAround(loaded, file, change);
  const before = fn?.syntax.body;
  const after = before && isPrivate(fn) && !reachesOut(fn) && savedBody(fn, before, saved, change);
  if (!after) return undefined;
  fn.replaceBody(after);
  if (reachesOut(fn)) {
    fn.replaceBody(before);
    return undefined;
  }
  supersede(file, saved, change);
  return fn;
}
