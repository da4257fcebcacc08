import { appendFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { historyPath, openHistory } from '../../repl/terminal/history.ts';
import { scratchPath } from './support.ts';

const test = suite('history');

test('lives in the XDG state folder', () => {
  assert.is(historyPath({ XDG_STATE_HOME: '/state' }), '/state/traitlog/history.jsonl');
  assert.match(historyPath({ XDG_STATE_HOME: 'relative' }), /\.local\/state\/traitlog\/history\.jsonl$/);
});

test('two REPLs lose nothing of each other', () => {
  const path = scratchPath('shared/history.jsonl');
  const [one, two] = [openHistory(path), openHistory(path)];
  one.add('a');
  two.add('trait B {\n}');
  one.add('c');
  one.add('c');
  assert.equal(openHistory(path).entries, ['a', 'trait B {\n}', 'c']);
});

test('reads version 1, and passes over torn records and later versions', () => {
  const path = scratchPath('mixed.jsonl', '{"version":1,"input":"a"}\nnull\n{"version":2,"input":"b"}');
  appendFileSync(path, '\n{"version":1,"inp');
  openHistory(path).add('c');
  assert.equal(openHistory(path).entries, ['a', 'c']);
});

test('keeps the latest entries when the file grows large', () => {
  const path = scratchPath('large.jsonl');
  const history = openHistory(path);
  for (const letter of 'abcde') history.add(letter.repeat(600_000));
  assert.is(
    openHistory(path)
      .entries.map(([letter]) => letter)
      .join(''),
    'cde',
  );
});

test('works in memory when the file cannot be written', () => {
  const history = openHistory(`${scratchPath('not-a-folder', '')}/history.jsonl`);
  history.add('a');
  assert.equal(history.entries, ['a']);
});

test.run();
