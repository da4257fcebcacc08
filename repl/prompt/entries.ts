// Cuts lines of input into entries: a command, a goal, or Rust items.

import { classifyInput } from '../../lang/syntax/typed-input.ts';
import { withoutFence } from '../session/typed-goal.ts';

export interface Entry {
  readonly kind: 'command' | 'goal' | 'items';
  readonly text: string;
}

/** In an item this long, only a line that is not indented further than the first is tried as its end. */
const LONG_ENTRY = 100;

const isCommand = (text: string) => /^\s*:(?!:)/.test(text);

function entryOf(text: string): Entry | undefined {
  const kind = isCommand(text) ? 'command' : classifyInput(withoutFence(text)).kind;
  return kind === 'empty' ? undefined : { kind, text };
}

/** Two empty lines end anything, so that a missing brace cannot trap the user. */
export function isUnfinished(text: string): boolean {
  if (isCommand(text) || text.endsWith('\n\n')) return false;
  const fences = text.match(/^[ \t]*```[\w,]*[ \t]*$/gm)?.length ?? 0;
  return fences % 2 === 1 || !classifyInput(withoutFence(text)).complete;
}

const indentOf = (text: string) => text.length - text.trimStart().length;

/** Collects lines until they make an entry. */
export class EntryReader {
  private lines: string[] = [];

  /** The entry that this line ends, if any. */
  push(text: string): Entry | undefined {
    const count = this.lines.push(text);
    if (count > LONG_ENTRY && indentOf(text) > indentOf(this.lines[0] ?? '')) return undefined;
    return isUnfinished(this.lines.join('\n').trimEnd()) ? undefined : this.flush();
  }

  /** Whatever is left, finished or not. */
  flush(): Entry | undefined {
    const text = this.lines.join('\n').trim();
    this.lines = [];
    return entryOf(text);
  }
}

/** The entries of a paste. Items that follow one another stay together, as they may name each other. */
export function entriesOf(input: string): Entry[] {
  const reader = new EntryReader();
  const found = withoutFence(input)
    .split('\n')
    .map((text) => reader.push(text));
  const entries: Entry[] = [];
  for (const entry of [...found, reader.flush()]) {
    const last = entries.at(-1);
    if (!entry) continue;
    const continues = last?.kind === 'items' && (entry.kind === 'items' || entry.text.startsWith('//?-'));
    if (continues) entries[entries.length - 1] = { kind: 'items', text: `${last.text}\n${entry.text}` };
    else entries.push(entry);
  }
  return entries;
}
