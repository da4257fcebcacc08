// What rustc says of a generated case. The goals are put to it by ask-rustc.js.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Case, sourceOf } from './code.ts';

export const COMPILER_SOLVERS = ['rustc', 'next'] as const;

export interface Recorded {
  readonly verdict: string;
  readonly inferred: Readonly<Record<string, string>>;
}

export type Row = { readonly line: number; readonly goal: string } & Record<
  (typeof COMPILER_SOLVERS)[number],
  Recorded
>;

const ASK_RUSTC = join(dirname(fileURLToPath(import.meta.url)), 'ask-rustc.js');
const MOST_REPAIRS = 8;

/** The lines that rustc rejects, under the first solver that rejects any; none at all if it crashed or hung. */
function invalidLines(items: readonly string[], folder: string): Set<number> | undefined {
  for (const flags of [[], ['-Znext-solver=globally']]) {
    const args = [
      '-',
      '--edition=2021',
      '--crate-type=lib',
      '--emit=metadata',
      '--error-format=short',
      '-Awarnings',
      ...flags,
    ];
    const env = { ...process.env, RUSTC_BOOTSTRAP: '1', RUSTC_ICE: '0' };
    const run = spawnSync('rustc', args, {
      input: items.join('\n'),
      cwd: folder,
      env,
      encoding: 'utf8',
      timeout: 20_000,
    });
    if (run.error && 'code' in run.error && run.error.code === 'ENOENT') throw new Error('rustc is not on the PATH');
    if (run.status === 0) continue;
    const lines = [...run.stderr.matchAll(/^<anon>:(\d+):\d+: error/gm)].map((match) => Number(match[1]));
    return lines.length > 0 ? new Set(lines) : undefined;
  }
  return new Set();
}

/** Drops the items that rustc rejects. A function that is dropped leaves one without bounds, for its goals. */
export function validItems(items: readonly string[], folder: string): readonly string[] | undefined {
  let kept = items;
  for (let round = 0; round < MOST_REPAIRS; round++) {
    const invalid = invalidLines(kept, folder);
    if (!invalid) return undefined;
    if (invalid.size === 0) return kept;
    if (kept.some((item, i) => invalid.has(i + 1) && /^(trait|struct)/.test(item))) return undefined;
    kept = kept.flatMap((item, i) => {
      if (!invalid.has(i + 1)) return [item];
      return item.startsWith('fn ') ? [item.replace(/ where .*/, ' {}')] : [];
    });
  }
  return undefined;
}

/** Writes the case to `file` and rustc's answers beside it, leaving out the goals that cannot be put to rustc. */
export function record({ items, goals }: Case, file: string): readonly Row[] | undefined {
  let asked = goals;
  for (let round = 0; round < MOST_REPAIRS && asked.length > 0; round++) {
    writeFileSync(file, sourceOf({ items, goals: asked }));
    const run = spawnSync(process.execPath, [ASK_RUSTC, file], { encoding: 'utf8' });
    if (run.status === 0) return JSON.parse(readFileSync(file.replace(/\.rs$/, '.expected.json'), 'utf8'));
    const line = /: line (\d+): /.exec(run.stderr)?.[1];
    if (!line) return undefined;
    asked = asked.filter((_, i) => items.length + i + 1 !== Number(line));
  }
  return undefined;
}
