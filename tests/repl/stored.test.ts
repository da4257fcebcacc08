// The files in stored/ are as a release wrote them. They are never changed: every later release must open them.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchPath, traitlog } from './support.ts';

test('a file of format 1 loads whole, and is known for one that :save wrote', () => {
  const path = scratchPath('format-1.rs', readFileSync('tests/repl/stored/format-1.rs'));
  const { status, json } = traitlog(['run', path, '--json']);
  assert.equal([status, json.results.map(({ verdict }) => verdict)], [0, ['ambiguous', 'yes']]);
  assert.match(traitlog([path], `struct Later;\n:save ${path}\n`).stdout, /^saved /m);
  assert.match(readFileSync(path, 'utf8'), /Encode<Cbor>.*in send: T: Encode<_> => yes.*struct Later;/s);
});

test.run();
