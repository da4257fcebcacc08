// Runs the built command in a pseudo-terminal, which util-linux's `script` provides, and reads the screen with xterm.js.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import xterm from '@xterm/headless';

const PATIENCE_MILLISECONDS = 30_000;

export function hasPseudoTerminal(): boolean {
  return spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux') ?? false;
}

export class PseudoTerminal {
  readonly screen = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  /** All that the command has sent to the terminal, escape sequences included. */
  written = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'traitlog-terminal-'));
  private readonly child;
  private readonly ended: Promise<unknown[]>;

  /** `args` are read by a shell. */
  constructor(args: string, env: NodeJS.ProcessEnv = {}) {
    const command = `tty > "$XDG_STATE_HOME/tty"; echo $$ > "$XDG_STATE_HOME/pid"; stty cols 80 rows 24; exec "$NODE" bin/traitlog.js ${args}`;
    const settings = {
      SHELL: '/bin/sh',
      TERM: 'xterm',
      NO_COLOR: undefined,
      FORCE_COLOR: undefined,
      NODE: process.execPath,
      XDG_STATE_HOME: this.folder,
    };
    this.child = spawn('script', ['--quiet', '--return', '--command', command, '/dev/null'], {
      env: { ...process.env, ...settings, ...env },
    });
    this.child.stdout.on('data', (bytes: Buffer) => {
      this.written += bytes.toString('latin1');
      this.screen.write(bytes);
    });
    this.ended = once(this.child, 'close').finally(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  /** All lines of the screen in use, those that have scrolled off included. */
  get text(): string {
    const { active } = this.screen.buffer;
    const lines = Array.from(
      { length: active.length },
      (_, row) => active.getLine(row)?.translateToString(true, 0, this.screen.cols) ?? '',
    );
    return lines
      .map((line) => line.trimEnd())
      .join('\n')
      .trimEnd();
  }

  type(keys: string): void {
    this.child.stdin.write(keys);
  }

  signal(name: NodeJS.Signals): void {
    process.kill(Number(readFileSync(join(this.folder, 'pid'), 'utf8')), name);
  }

  resize(columns: number, rows: number): void {
    this.screen.resize(columns, rows);
    const device = readFileSync(join(this.folder, 'tty'), 'utf8').trim();
    execFileSync('stty', ['-F', device, 'cols', `${columns}`, 'rows', `${rows}`]);
  }

  async shows(pattern: RegExp): Promise<void> {
    for (const end = Date.now() + PATIENCE_MILLISECONDS; !pattern.test(this.text); await pause(20)) {
      if (Date.now() > end) throw new Error(`the screen never showed ${pattern}:\n${this.text}`);
    }
  }

  /** The exit status, once the command has ended by itself. */
  async status(): Promise<unknown> {
    return (await this.ended)[0];
  }

  async close(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
  }
}
