// One JSON object a line. The file is only appended to or renamed, so that two REPLs can share it.
import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';

const VERSION = 1;
const MOST_BYTES = 1 << 20;

export interface History {
  /** Oldest first. */
  readonly entries: readonly string[];
  add(input: string): void;
}

export function historyPath(env: NodeJS.ProcessEnv): string {
  const state = env.XDG_STATE_HOME;
  return join(state && isAbsolute(state) ? state : join(homedir(), '.local', 'state'), 'traitlog', 'history.jsonl');
}

/** History is a convenience: a missing file, a torn line or a read-only home must not stop the REPL. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function inputsIn(path: string): string[] {
  const records = attempt(() => readFileSync(path, 'utf8'))?.split('\n') ?? [];
  return records.flatMap((text) => {
    const record = attempt((): { version?: unknown; input?: unknown } | null => JSON.parse(text));
    return record?.version === VERSION && typeof record.input === 'string' ? [record.input] : [];
  });
}

function append(path: string, input: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_BYTES) renameSync(path, `${path}.old`);
  // The newline comes first, so that a record cut short by a crash does not spoil the next.
  appendFileSync(path, `\n${JSON.stringify({ version: VERSION, input })}`, { mode: 0o600 });
}

export function openHistory(path: string): History {
  const entries = [...inputsIn(`${path}.old`), ...inputsIn(path)];
  return {
    entries,
    add(input) {
      if (input.trim() === '' || input === entries.at(-1)) return;
      entries.push(input);
      attempt(() => append(path, input));
    },
  };
}
