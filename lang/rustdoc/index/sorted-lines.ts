// A table kept as sorted lines of text. A lookup is a binary search, so opening one parses nothing.
import { IndexError } from './format.ts';

/** A string, or a file that is read like one. */
export interface Text {
  readonly length: number;
  slice(from: number, to: number): string;
  indexOf(character: string, from: number): number;
}

/** With only ASCII in a file, its bytes and its characters have the same offsets and the same order. */
export function toAscii(text: string): string {
  return text.replace(/[^\t -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function writeSortedLines(table: ReadonlyMap<string, unknown>): string {
  const withoutEmptyLists = (key: string, value: unknown) =>
    key !== '' && Array.isArray(value) && value.length === 0 ? undefined : value;
  const lines = [...table].map(([key, value]) => `${toAscii(`${key}\t${JSON.stringify(value, withoutEmptyLists)}`)}\n`);
  return lines.sort().join('');
}

export class SortedLines {
  /** The table is `text` from offset `start` on. */
  constructor(
    private readonly text: Text,
    private readonly start: number,
  ) {}

  get<Value>(key: string): Value | undefined {
    return this.withPrefix<Value>(`${key}\t`)[0];
  }

  withPrefix<Value>(key: string): Value[] {
    const { text } = this;
    const prefix = toAscii(key);
    const values: Value[] = [];
    for (let line = this.firstLineFrom(prefix); text.slice(line, line + prefix.length) === prefix; ) {
      const end = this.nextLine(line);
      values.push(this.parse(text.slice(text.indexOf('\t', line) + 1, end)));
      line = end;
    }
    return values;
  }

  private parse<Value>(json: string): Value {
    try {
      return JSON.parse(json);
    } catch (error) {
      throw error instanceof SyntaxError ? new IndexError('the index is damaged') : error;
    }
  }

  private nextLine(offset: number): number {
    return this.text.indexOf('\n', offset) + 1 || this.text.length;
  }

  private firstLineFrom(prefix: string): number {
    const { text } = this;
    let [low, high] = [this.start, text.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const line = middle === low ? low : this.nextLine(middle - 1);
      if (line < high && text.slice(line, line + prefix.length) < prefix) low = this.nextLine(line);
      else high = middle;
    }
    return low;
  }
}
