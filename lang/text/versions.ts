// A program outlives small edits to its file. Its spans keep the text that they were read from, and are moved to the
// latest text only when someone asks where they are.
import type { SourceFile, Span } from './span.ts';

/** The text from `start` to `end` has been replaced, by text that is `growth` characters longer. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly growth: number;
}

interface History {
  latest: SourceFile;
  readonly changes: Change[];
}

const versions = new WeakMap<SourceFile, { readonly history: History; readonly number: number }>();

/** The shortest stretch of `before` outside which the two texts agree. */
export function changeBetween(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  const growth = after.length - before.length;
  let [start, end] = [0, before.length];
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (Math.min(end, end + growth) > start && before.charCodeAt(end - 1) === after.charCodeAt(end + growth - 1))
    end--;
  return { start, end, growth };
}

/** From now on, places in `earlier` and in the versions before it are given as places in `later`. */
export function supersede(earlier: SourceFile, later: SourceFile, change: Change): void {
  const version = versions.get(earlier) ?? { history: { latest: earlier, changes: [] }, number: 0 };
  const { history } = version;
  history.latest = later;
  versions.set(earlier, version).set(later, { history, number: history.changes.push(change) });
}

export function latest(file: SourceFile): SourceFile {
  return versions.get(file)?.history.latest ?? file;
}

export function latestOffset(file: SourceFile, offset: number): number {
  const version = versions.get(file);
  const since = version ? version.history.changes.slice(version.number) : [];
  return since.reduce((moved, { end, growth }) => (moved >= end ? moved + growth : moved), offset);
}

export function latestSpan(span: Span): Span {
  const file = latest(span.file);
  if (file === span.file) return span;
  return { ...span, file, start: latestOffset(span.file, span.start), end: latestOffset(span.file, span.end) };
}
