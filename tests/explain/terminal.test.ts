// The real command, in a pseudo-terminal.
import { readFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { hasPseudoTerminal, PseudoTerminal } from '../../scripts/terminal.ts';
import { scratchPath } from '../repl/support.ts';

const test = suite('a real terminal');
const canRun = hasPseudoTerminal();
if (!canRun) console.warn("SKIPPED: the tests in a real terminal need util-linux's `script`");

function inTerminal(name, args, env, steps) {
  (canRun ? test : test.skip)(name, async () => {
    const terminal = new PseudoTerminal(args, env);
    try {
      await terminal.shows(/\?-$/);
      await steps(terminal);
    } finally {
      await terminal.close();
    }
  });
}

inTerminal(
  'the inspector opens, survives a resize, and leaves the transcript whole',
  'programs/root-cause.rs',
  {},
  async (terminal) => {
    terminal.type('Ctx: SelfToStr\r:why\r');
    await terminal.shows(/^> +└ ✗ Ctx: Debug .*cause 1 of 2$.*^─{80}$.*q back$/ms);
    assert.is(terminal.screen.buffer.active.type, 'alternate');
    terminal.resize(40, 12);
    await terminal.shows(/^> .*Ctx: Debug.*^─{40}$.*^\? help {2}q back$/ms);
    assert.is(terminal.text.split('\n').length, 12);
    terminal.resize(80, 24);
    terminal.type('\t');
    await terminal.shows(/^> ✗ Ctx: Debug.*needed by.*^─{80}$/ms);
    terminal.type('a');
    await terminal.shows(/\(1 assumed\) \?-$/);
    await terminal.shows(
      /^traitlog .*\n\?- Ctx: SelfToStr\nno .*\n\?- :why\n✗ Ctx: SelfToStr\n.*\?- :assume Ctx: Debug\n.*fixes/s,
    );
    terminal.type(':quit\r');
    assert.is(await terminal.status(), 0);
  },
);

const source = scratchPath('edited.rs', 'trait A {} trait B {}\nimpl<T: B> A for T {}\n');
const editor = scratchPath('editor.sh', 'echo "impl B for u8 {} // $1" >> "$2"\n');

inTerminal(
  'e opens the editor at the line, and the saved file is read again',
  source,
  { VISUAL: `sh ${editor}` },
  async (terminal) => {
    terminal.type(':why u8: A\r');
    await terminal.shows(/q back/);
    terminal.type('e');
    await terminal.shows(/reloaded/);
    assert.match(readFileSync(source, 'utf8'), '// +2\n');
    terminal.type('u8: A\r');
    await terminal.shows(/^yes /m);
  },
);

/** The private modes that were last left unlike a shell's: cursor, line wrap, alternate screen and bracketed paste. */
function modesLeftChanged({ written }) {
  const plain = { 25: 'h', 7: 'h', 1049: 'l', 2004: 'l' };
  const last = {
    ...plain,
    ...Object.fromEntries([...written.matchAll(/\[\?(\d+)([hl])/g)].map(([, ...mode]) => mode)),
  };
  return Object.keys(plain).filter((mode) => last[mode] !== plain[mode]);
}

const crash = scratchPath('crash.cjs', "process.on('SIGURG', () => { throw new Error('a crash'); });");
const hostile = scratchPath('hostile.rs', 'trait A {} trait B {}\nimpl<T: B> A for T {} // \x1b]0;title\x07\n');

for (const [way, leave] of [
  ['Ctrl-D', (terminal) => terminal.type('\x04\x04')],
  ['SIGTERM', (terminal) => terminal.signal('SIGTERM')],
  ['SIGHUP', (terminal) => terminal.signal('SIGHUP')],
  ['a crash', (terminal) => terminal.signal('SIGURG')],
]) {
  inTerminal(
    `${way} in the inspector restores the terminal, which has had no escape sequence from the source`,
    hostile,
    { NODE_OPTIONS: `--require ${crash}` },
    async (terminal) => {
      terminal.type(':why u8: A\r');
      await terminal.shows(/␛\]0;title␇.*q back/s);
      assert.equal(modesLeftChanged(terminal), ['7', '25', '1049', '2004']);
      leave(terminal);
      await terminal.status();
      assert.equal(modesLeftChanged(terminal), []);
      assert.not.ok(terminal.written.includes('\x1b]0;'));
    },
  );
}

test.run();
