import type { SourceFile } from '../../text/span.ts';
import type { Name, QueryLine } from '../ast.ts';

const SCOPE = /^\?-\s*(?:(in\s+)((?:[^\s:]|::)+)\s*:(?!:)\s*)?/;

/** Splits `?- in NAME: GOAL => VERDICT // comment`, which lies between the two offsets. */
export function readQueryLine(file: SourceFile, start: number, end: number): QueryLine {
  const written = file.text.slice(start, end);
  const comment = written.indexOf('//');
  const line = (comment < 0 ? written : written.slice(0, comment)).trimEnd();
  const [head = '', keyword, scope] = SCOPE.exec(line) ?? [];
  const arrow = line.lastIndexOf('=>');
  const goalEnd = arrow < 0 ? line.length : line.slice(0, arrow).trimEnd().length;
  const verdict = arrow < 0 ? undefined : line.slice(arrow + 2).trimStart();
  const nameAt = (text: string, offset: number): Name => ({
    text,
    span: { file, start: start + offset, end: start + offset + text.length },
    mark: undefined,
  });
  return {
    span: { file, start, end: start + line.length },
    goal: { file, start: start + Math.min(head.length, goalEnd), end: start + goalEnd },
    inside: keyword && scope ? nameAt(scope, head.indexOf(keyword) + keyword.length) : undefined,
    expected: verdict === undefined ? undefined : nameAt(verdict, line.length - verdict.length),
  };
}
