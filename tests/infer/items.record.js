// Rewrites the `//~ CODE` comments of the files in items/ with the errors that rustc gives: node tests/infer/items.record.js
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';

const FOLDER = 'tests/infer/items';
const FLAGS = ['-', '--edition=2021', '--crate-type=lib', '--emit=metadata', '--error-format=json', '-Awarnings'];

function lineOf({ spans }) {
  let span = spans.find((each) => each.is_primary);
  while (span?.expansion) span = span.expansion.span;
  return span?.line_start;
}

for (const name of readdirSync(FOLDER)) {
  const input = readFileSync(`${FOLDER}/${name}`, 'utf8').replace(/ \/\/~.*/g, '');
  const { stderr, error } = spawnSync('rustc', FLAGS, { input, cwd: tmpdir(), encoding: 'utf8' });
  if (error) throw error;
  const errors = (stderr.match(/^\{.*/gm) ?? []).map((row) => JSON.parse(row)).filter(({ level }) => level === 'error');
  const marked = input.split('\n').map((text, index) => {
    const codes = errors.filter((each) => lineOf(each) === index + 1).map(({ code }) => code?.code ?? 'error');
    return codes.length > 0 ? `${text} //~ ${[...new Set(codes)].sort().join(' ')}` : text;
  });
  writeFileSync(`${FOLDER}/${name}`, marked.join('\n'));
}
