// Parses every item and body of the Rust files under some folders, and reports the share that was read.
// Usage: npx tsx scripts/parse-share.ts [--verbose] DIR...
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Edition } from '../lang/syntax/editions.ts';
import { positionOf } from '../lang/text/span.ts';
import { parseEverything } from './parse-everything.ts';

/** From the nearest Cargo.toml; a file outside any package is edition 2021. */
function editionOf(folder: string): Edition {
  const manifest = join(folder, 'Cargo.toml');
  if (!existsSync(manifest)) return dirname(folder) === folder ? 2021 : editionOf(dirname(folder));
  const written = /^edition\s*=\s*"(\d+)"/m.exec(readFileSync(manifest, 'utf8'))?.[1];
  return ([2018, 2021, 2024] as const).find((edition) => String(edition) === written) ?? 2015;
}

function rustFiles(folder: string): readonly string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.rs')).map((name) => join(folder, name));
}

const { values, positionals } = parseArgs({ options: { verbose: { type: 'boolean' } }, allowPositionals: true });
const total = { files: 0, cleanFiles: 0, items: 0, bodies: 0, problems: 0, ambiguities: 0, crashes: 0 };

for (const path of positionals.flatMap(rustFiles)) {
  total.files++;
  try {
    const { items, bodies, problems } = parseEverything(
      { path, text: readFileSync(path, 'utf8') },
      editionOf(dirname(path)),
    );
    total.items += items;
    total.bodies += bodies;
    total.problems += problems.length;
    total.ambiguities += problems.filter(({ message }) => message.includes('more than one way')).length;
    if (problems.length === 0) total.cleanFiles++;
    for (const { span, message } of values.verbose ? problems : []) {
      const { line, column } = positionOf(span.file, span.start);
      console.log(`${path}:${line}:${column}: ${message}`);
    }
  } catch (error) {
    total.crashes++;
    console.log(`${path}: crashed:`, error);
  }
}

const read = total.items + total.bodies;
console.log(total);
console.log(`${((100 * read) / (read + total.problems)).toFixed(3)}% of items and bodies were read`);
process.exitCode = total.files === 0 || total.crashes + total.ambiguities > 0 ? 1 : 0;
