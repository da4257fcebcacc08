import { readFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchPath, traitlog } from '../repl/support.ts';

const test = suite('writing files');

const killer = scratchPath(
  'killer.cjs',
  `const fs = require('node:fs');
  const { writeFileSync } = fs;
  fs.writeFileSync = (file, text) => {
    writeFileSync(file, text.slice(0, text.length / 2));
    process.kill(process.pid, 'SIGKILL');
  };`,
);
const KILLED_HALFWAY = { NODE_OPTIONS: `--require ${killer}` };

const lacksDerive = (comment) => `struct Id; // ${comment}\nfn need<T: Clone>() {}\nfn main() { need::<Id>() }\n`;

test('a kill in the middle of --fix leaves the old file', () => {
  const path = scratchPath('killed.rs', lacksDerive('old'));
  assert.is(traitlog(['check', '--fix', path], '', KILLED_HALFWAY).status, null);
  assert.is(readFileSync(path, 'utf8'), lacksDerive('old'));
});

test('a kill in the middle of :save leaves the old file', () => {
  const path = scratchPath('killed-save.rs');
  traitlog([], `struct Old;\n:save ${path}\n`);
  const before = readFileSync(path, 'utf8');
  assert.is(traitlog([], `struct New;\n:save ${path}\n`, KILLED_HALFWAY).status, null);
  assert.is(readFileSync(path, 'utf8'), before);
});

test('a diff shows an escape sequence without sending it, and the file keeps it', () => {
  const path = scratchPath('escape.rs', lacksDerive('\x1b[2J'));
  const { stdout } = traitlog(['check', '--fix', path]);
  assert.match(stdout, '+#[derive(Clone)]\n struct Id; // ␛[2J');
  assert.is(readFileSync(path, 'utf8'), `#[derive(Clone)]\n${lacksDerive('\x1b[2J')}`);
});

test.run();
