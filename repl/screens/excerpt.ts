// Source lines, with marks under the places that a message speaks of.
import { lineText, outermost, positionOf, type SourceFile, type Span } from '../../lang/text/span.ts';
import { prefixed, wrap } from './layout.ts';
import { bad, chop, code, columns, faint, type Line, line } from './text.ts';

export interface Mark {
  readonly span: Span;
  readonly text?: string | undefined;
  readonly primary: boolean;
}

interface Placed extends Mark {
  readonly line: number;
  /** Characters before it on its line. */
  readonly offset: number;
}

const LEAST_ROOM = 12;

/** The part of a line to show: all of it, or as much as fits from a little before `offset`. */
function window(characters: readonly string[], offset: number, room: number): { from: number; text: string } {
  const before = characters.slice(0, offset).join('');
  const isLong = columns(characters.join('')) > room && columns(before) > room / 2;
  const [kept = ''] = isLong ? chop([...before].reverse().join(''), room / 2) : [before];
  const from = offset - [...kept].length;
  const text = (from > 0 ? '…' : '') + characters.slice(from).join('');
  return { from, text: columns(text) > room ? `${chop(text, room - 1)[0]}…` : text };
}

/** The underline, and the label beside it or, if there is no room, below it. */
function underline({ span, text, primary }: Placed, indent: number, rest: string, room: number): Line[] {
  const style = primary ? bad : code;
  const length = Math.max(1, Math.min(columns(rest.slice(0, span.end - span.start).trimEnd()), room - indent));
  const marks = line(' '.repeat(indent), style((primary ? '^' : '-').repeat(length)));
  if (!text) return [marks];
  if (indent + length + 1 + columns(text) <= room) return [line(marks, ' ', style(text))];
  const margin = Math.max(0, Math.min(indent, room - columns(text)));
  return [marks, ...prefixed(' '.repeat(margin), wrap(style(text), room - margin))];
}

/** One source line and its marks. A long line is shown again for a mark that lies outside the part in view. */
function markedLine(file: SourceFile, marks: readonly Placed[], gutter: number, width: number): Line[] {
  const room = Math.max(width - gutter - 3, LEAST_ROOM);
  const lines: Line[] = [];
  let view: ReturnType<typeof window> | undefined;
  for (const mark of marks) {
    const characters = [...lineText(file, mark.line)];
    const indentIn = (from: number) => columns(characters.slice(from, mark.offset).join('')) + Number(from > 0);
    if (!view || indentIn(view.from) >= room - 1) {
      view = window(characters, mark.offset, room);
      lines.push(line(faint(`${String(mark.line).padStart(gutter)} | `), view.text));
    }
    const bar = faint(`${' '.repeat(gutter)} | `);
    lines.push(
      ...prefixed(bar, underline(mark, indentIn(view.from), characters.slice(mark.offset).join(''), room), bar),
    );
  }
  return lines;
}

function grouped<Key>(marks: readonly Placed[], keyOf: (mark: Placed) => Key): Map<Key, Placed[]> {
  const groups = new Map<Key, Placed[]>();
  for (const mark of marks) if (!groups.get(keyOf(mark))?.push(mark)) groups.set(keyOf(mark), [mark]);
  return groups;
}

function place(mark: Mark): Placed {
  const span = outermost(mark.span);
  const { line: number, column } = positionOf(span.file, span.start);
  return { ...mark, span, line: number, offset: column - 1 };
}

/** The file of the first mark comes first, and has no heading. */
export function excerpt(marks: readonly Mark[], width: number): Line[] {
  const placed = marks.map(place);
  const gutter = Math.max(...placed.map((mark) => String(mark.line).length));
  return [...grouped(placed, ({ span }) => span.file)].flatMap(([file, inFile], index) => {
    const inOrder = inFile.toSorted((a, b) => a.span.start - b.span.start);
    const byLine = [...grouped(inOrder, (mark) => mark.line).values()];
    const heading = index > 0 ? wrap(faint(`${' '.repeat(gutter)}in ${file.path}`), width) : [];
    return [...heading, ...byLine.flatMap((onLine) => markedLine(file, onLine, gutter, width))];
  });
}
