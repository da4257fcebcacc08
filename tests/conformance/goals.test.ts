// Each goal's verdict and inferred types, as recorded from rustc 1.95 under both of its solvers.
import { readdirSync, readFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { runFile } from '../repl/support.ts';

const test = suite('conformance goals');
const FOLDER = 'tests/conformance/goals';

/** rustc and traitlog differ in module paths, lifetimes and spaces, which say nothing about the type. */
function plain(type) {
  return type
    .replace(/\bfor<[^>]*>|\+ '\w+|'\w+(?![\w']),?/g, '')
    .replace(/\b[a-z_]\w*::/g, '')
    .replace(/\s|<\s*>/g, '');
}

function summary({ verdict, inferred = {}, error }) {
  const types = Object.entries(inferred).filter(([, type]) => type !== '_');
  return [verdict ?? error, ...types.map(([name, type]) => `${name.replace('?', '')} = ${plain(type)}`).sort()].join(
    ', ',
  );
}

for (const name of readdirSync(FOLDER, { recursive: true }).filter((each) => each.endsWith('.rs'))) {
  const rows = JSON.parse(readFileSync(`${FOLDER}/${name.replace(/rs$/, 'expected.json')}`, 'utf8'));
  for (const solver of ['rustc', 'next']) {
    test(`${name} under ${solver}`, () => {
      const { json } = runFile(`${FOLDER}/${name}`, solver);
      assert.is(json.problems, undefined);
      assert.fixture(
        json.results.map((result) => `${result.line}: ${summary(result)}`).join('\n'),
        rows.map((row) => `${row.line}: ${summary(row[solver])}`).join('\n'),
      );
    });
  }
}

test.run();
