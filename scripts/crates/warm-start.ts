// Times the first prompt in a package with a warm cache, against a no-op `cargo check` and an empty REPL.
// It needs cargo, Linux, and util-linux's `script` for a terminal.
//   npx tsx scripts/crates/warm-start.ts [PACKAGE]
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const ROUNDS = 15;
const scratch = mkdtempSync(join(tmpdir(), 'traitlog-warm-start-'));
// Plain cargo writes into a package, so it gets a copy.
const copy = join(scratch, 'package');
cpSync(process.argv[2] ?? 'tests/cargo/libraries', copy, { recursive: true });

function cargoCheck(): number {
  const start = performance.now();
  const { status } = spawnSync('cargo', ['check', '--quiet'], { cwd: copy, stdio: 'ignore' });
  if (status !== 0) throw new Error('the package must compile');
  return performance.now() - start;
}

/** The time until the REPL has printed `ready`, which comes with its prompt, and its peak memory by then. */
async function firstPrompt(folder: string, ready: string): Promise<{ time: number; megabytes: number }> {
  const start = performance.now();
  const env = { ...process.env, TERM: 'xterm', NODE: process.execPath, TRAITLOG: resolve('bin/traitlog.js') };
  const child = spawn('script', ['-qfec', 'echo $$; exec "$NODE" "$TRAITLOG"', '/dev/null'], { cwd: folder, env });
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  while (!output.includes(ready)) await once(child.stdout, 'data');
  const time = performance.now() - start;
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${Number.parseInt(output, 10)}/status`, 'utf8'))?.[1];
  child.stdin.write('\x04');
  await once(child, 'exit');
  return { time, megabytes: Number(peak) / 1024 };
}

async function round() {
  const [empty, loaded] = [await firstPrompt(scratch, ':help'), await firstPrompt(copy, 'checked by the compiler')];
  return { cargo: cargoCheck(), empty: empty.time, loaded: loaded.time, megabytes: loaded.megabytes };
}

cargoCheck();
await round();
const rounds: Awaited<ReturnType<typeof round>>[] = [];
while (rounds.length < ROUNDS) rounds.push(await round());
rmSync(scratch, { recursive: true });

const median = (name: keyof (typeof rounds)[number]) =>
  Math.round(rounds.map((each) => each[name]).sort((a, b) => a - b)[ROUNDS >> 1] ?? 0);
console.log(`no-op cargo check ${median('cargo')} ms; empty REPL ${median('empty')} ms`);
console.log(`in the package ${median('loaded')} ms and ${median('megabytes')} MB`);
console.log(`twice the first and 1.5 times the second is ${2 * median('cargo') + 1.5 * median('empty')} ms`);
