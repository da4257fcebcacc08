// Rewrites the marks of the files in items/ and bodies/ with the errors that rustc gives: node tests/infer/record.js
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { withMarks, withoutMarks } from './marks.js';

const FLAGS = ['-', '--edition=2021', '--crate-type=lib', '--emit=metadata', '--error-format=json', '-Awarnings'];

function lineOf({ spans }) {
  let span = spans.find((each) => each.is_primary);
  while (span?.expansion) span = span.expansion.span;
  return span?.line_start;
}

function errorsOf(input, ...unstableFlags) {
  const env = unstableFlags.length > 0 ? { ...process.env, RUSTC_BOOTSTRAP: '1' } : process.env;
  const { stderr, error } = spawnSync('rustc', [...FLAGS, ...unstableFlags], {
    input,
    env,
    cwd: tmpdir(),
    encoding: 'utf8',
  });
  if (error) throw error;
  const errors = (stderr.match(/^\{.*/gm) ?? []).map((row) => JSON.parse(row)).filter(({ level }) => level === 'error');
  return errors.map((each) => ({ line: lineOf(each), code: each.code?.code }));
}

for (const folder of ['items', 'bodies']) {
  for (const name of readdirSync(`tests/infer/${folder}`)) {
    const path = `tests/infer/${folder}/${name}`;
    const input = withoutMarks(readFileSync(path, 'utf8'));
    const next = folder === 'bodies' ? errorsOf(input, '-Znext-solver=globally') : undefined;
    writeFileSync(path, withMarks(input, errorsOf(input), next));
  }
}
