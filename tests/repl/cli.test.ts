// The built command, as scripts use it.
import { spawnSync } from 'node:child_process';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchPath, traitlog } from './support.ts';

const test = suite('command line');

test('query gives the documented JSON, and exits 1 unless the verdict is yes', () => {
  const { status, json } = traitlog(['query', 'String: DoWork<_>', 'programs/dowork.rs', '--json']);
  assert.is(status, 1);
  assert.equal(json, {
    goal: 'String: DoWork<_>',
    solver: 'rustc',
    verdict: 'ambiguous',
    inferred: {},
    code: 'E0283',
    answers: [{ bindings: { _0: 'Buffer' } }],
    complete: true,
  });
  assert.is(traitlog(['query', 'Vec<u8>: Clone']).status, 0);
});

test('JSON has the unstable answers too, last, and says when a list is cut', () => {
  const { json } = traitlog(['query', 'i16: Into<_>', '--json', '--limit', '27']);
  assert.equal(
    json.answers.map(({ unstable }) => Boolean(unstable)),
    [...Array(20).fill(false), ...Array(7).fill(true)],
  );
  assert.is(json.complete, true);
  const cut = traitlog(['query', 'i16: Into<_>', '--json', '--limit', '26']).json;
  assert.equal([cut.answers.length, cut.complete], [26, false]);
});

test('query gives causes, and asks inside a function', () => {
  assert.is(
    traitlog(['query', 'Ctx: SelfToStr', 'programs/root-cause.rs', '--json']).json.causes[0].goal,
    'Ctx: Debug',
  );
  const { json } = traitlog(['query', 'T: Into<?U>', '-', '--in', 'f', '--json'], 'fn f<T: Into<u64>>() {}');
  assert.equal(json.inferred, { '?U': 'u64' });
});

test('query layers its files, and run keeps them apart', () => {
  const files = [scratchPath('a file.rs', 'trait A {}'), scratchPath('b.rs', 'impl A for u8 {}\n//?- u8: A')];
  assert.is(traitlog(['query', 'u8: A', ...files]).status, 0);
  assert.is(traitlog(['run', ...files]).status, 2);
});

test('run exits 0, 1 or 2, and answers the queries around an unreadable one', () => {
  assert.is(traitlog(['run', '-'], '//?- String: Copy\n//?- u8: Copy => yes').status, 0);
  assert.is(traitlog(['run', '-'], '//?- String: Copy => yes').status, 1);
  const { status, json } = traitlog(['run', '-', '--json'], '?- u8: Cpy\n?- u8: Copy => maybe\n?- u8: Copy => no');
  assert.is(status, 2);
  assert.equal(
    json.results.map(({ line, verdict, error }) => [line, verdict, typeof error]),
    [
      [1, undefined, 'string'],
      [2, undefined, 'string'],
      [3, 'yes', 'undefined'],
    ],
  );
});

test('run explains only when asked to', () => {
  const keys = (...flags) => Object.keys(traitlog(['run', '-', '--json', ...flags], '?- String: Copy').json.results[0]);
  const always = ['file', 'line', 'goal', 'solver', 'verdict', 'inferred', 'code'];
  assert.equal(keys(), always);
  assert.equal(keys('--limit', '1'), [...always, 'answers', 'complete', 'causes']);
});

test('a problem in a file is reported with its place, and the rest still answers', () => {
  const { status, stdout, stderr } = traitlog(['query', 'S: Send', '-'], 'struct S;\nstruct T(Strng);');
  assert.is(status, 2);
  assert.match(stderr, /<stdin>:2:10\n2 \| struct T\(Strng\);\n {2}\| {10}\^{5}\n.*String/);
  assert.match(stdout, /^yes /);
});

test('bad usage and unreadable files exit 2 with a message, in JSON too', () => {
  const utf16 = scratchPath('wide.rs', Buffer.from('\ufeffstruct S;', 'utf16le'));
  for (const [args, message] of [
    [['query'], 'needs a goal'],
    [['run'], 'needs a file'],
    [['qeury'], 'neither a command nor a file'],
    [['query', 'u8: Copy', '--solver', 'chalk'], 'rustc, next, logic'],
    [['query', 'u8: Copy', '--limit', 'many'], 'whole number'],
    [['query', 'u8: Copy', '--frobnicate'], 'unknown flag'],
    [['run', 'a.rs', '--in', 'f'], 'does not take --in'],
    [['run', 'missing.rs'], 'no such file'],
    [['run', utf16], 'UTF-16'],
    [['replay', 'nothing'], 'minijinja'],
  ]) {
    const { status, stdout, stderr } = traitlog(args);
    assert.equal([status, stdout], [2, ''], args.join(' '));
    assert.match(stderr.replaceAll('\n', ' '), message);
  }
  const { status, json, stderr } = traitlog(['run', 'missing.rs', '--json']);
  assert.equal([status, json.results, stderr], [2, [], '']);
  assert.match(json.error, 'no such file');
});

test('every command that reads files takes --edition', () => {
  const path = scratchPath('old.rs', 'struct async;\n//?- u8: Copy');
  for (const args of [['query', 'u8: Copy'], ['run'], ['check'], []]) {
    assert.is(traitlog([...args, path, '--edition', '2015']).status, 0, args[0]);
    assert.is(traitlog([...args, path]).status, 2, args[0]);
  }
});

test('prints help, the version and the replays', () => {
  assert.match(traitlog(['--help']).stdout, 'traitlog query GOAL');
  assert.match(traitlog(['--version']).stdout, /^traitlog \d+\.\d+\.\d+\n$/);
  assert.match(traitlog(['replay']).stdout, 'minijinja');
  assert.match(traitlog(['replay', 'minijinja']).stdout, /^yes +rustc.*^ambiguous +next.*^yes +next/ms);
});

test('colours only when asked to, and never under NO_COLOR', () => {
  const coloured = (env) => traitlog(['query', 'u8: Copy'], '', env).stdout.includes('\x1b');
  assert.equal([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(coloured), [false, true, false]);
});

test('the piped REPL prints a transcript, and stops at :quit', () => {
  const { status, stdout } = traitlog([], 'trait A {\r\n}\r\nu8: A\r\n:quit\r\nu8: Copy\r\n');
  assert.is(status, 0);
  assert.match(stdout, /^\?- trait A \{\n {3}\}\nadded trait A\n\?- u8: A\nno .*:quit\n$/s);
});

test('a closed pipe ends quietly', () => {
  const path = scratchPath('many.rs', '//?- u8: Copy\n'.repeat(5000));
  const script = '"$0" bin/traitlog.js run "$1" | head -n 1';
  const { stdout, stderr } = spawnSync('sh', ['-c', script, process.execPath, path], { encoding: 'utf8' });
  assert.match(stdout, /^.*many\.rs.*\n$/);
  assert.is(stderr, '');
});

test('work that overflows the stack is done again on a larger one, and printed once', () => {
  const aliases = Array.from({ length: 5000 }, (_, n) => `type T${n + 1} = W<T${n}>;`).join('\n');
  const items = `#![recursion_limit = "100000"]\ntrait A {} struct W<T>(T); impl A for u8 {} impl<T: A> A for W<T> {}`;
  const path = scratchPath('deep.rs', `${items}\ntype T0 = u8;\n${aliases}\n//?- u8: A\n//?- T5000: A\n`);
  assert.equal(
    traitlog(['run', path, '--json']).json.results.map(({ verdict }) => verdict),
    ['yes', 'yes'],
  );
  const { stdout } = traitlog([path], 'impl A for char {}\nT5000: A\nW<char>: A\n');
  assert.equal(stdout.match(/^(added|yes|error)/gm), ['added', 'yes', 'yes']);
});

test.run();
