import type { Skipped } from '../../lang/load/load.ts';
import { lineText, outermost, type Problem, positionOf, type Span } from '../../lang/text/span.ts';
import type { Failure } from '../failure.ts';
import { clipped, hanging, placeOf, wrap } from './layout.ts';
import { bad, chop, columns, faint, type Line, line, plural, strong, unsure } from './text.ts';

const MOST_PROBLEMS = 10;

/** The source line with carets under the span. A long line is cut down to the part around them. */
function excerpt(span: Span, width: number): Line[] {
  const position = positionOf(span.file, span.start);
  const characters = [...lineText(span.file, position.line)];
  const gutter = `${position.line} | `;
  const room = Math.max(width - gutter.length, 12);
  let before = characters.slice(0, position.column - 1).join('');
  let after = characters.slice(position.column - 1).join('');
  if (columns(before + after) > room && columns(before) > room / 2) {
    const [tail = ''] = chop([...before].reverse().join(''), room / 2);
    before = `…${[...tail].reverse().join('')}`;
  }
  if (columns(before + after) > room) after = `${chop(after, room - columns(before) - 1)[0]}…`;
  const carets = '^'.repeat(Math.max(1, columns(after.slice(0, span.end - span.start))));
  return [
    line(faint(gutter), before, after),
    line(faint('| '.padStart(gutter.length)), ' '.repeat(columns(before)), bad(carets)),
  ];
}

export function errorLines(message: string, width: number, code?: string): Line[] {
  return wrap(line(bad(code ? `error[${code}]` : 'error'), ': ', message), width);
}

function helpLines(help: string | undefined, width: number): Line[] {
  return help ? hanging(line(strong('  help'), ': '), help, width) : [];
}

function problemScreen({ message, span, code, help }: Problem, width: number): Line[] {
  const written = outermost(span);
  const position = positionOf(written.file, written.start);
  return [
    ...errorLines(message, width, code),
    line(faint(' --> '), `${written.file.path}:${position.line}:${position.column}`),
    ...excerpt(written, width),
    ...helpLines(help, width),
  ];
}

export function problemsScreen(problems: readonly Problem[], width: number): Line[] {
  const shown = problems.slice(0, MOST_PROBLEMS).flatMap((problem) => problemScreen(problem, width));
  const others = problems.length - MOST_PROBLEMS;
  return others > 0 ? [...shown, ...wrap(`and ${plural(others, 'more problem')}`, width)] : shown;
}

export function failureScreen({ message, help }: Failure, width: number): Line[] {
  return [...errorLines(message, width), ...helpLines(help, width)];
}

/** What a load could not read, and what it read past. */
export function loadingScreen(problems: readonly Problem[], skipped: readonly Skipped[], width: number): Line[] {
  const notes = skipped.flatMap(({ span, reason }) => {
    return hanging(line(unsure('skipped'), ' '), `${placeOf(span)}: ${reason}`, width);
  });
  return [...problemsScreen(problems, width), ...clipped(notes, MOST_PROBLEMS, '')];
}
