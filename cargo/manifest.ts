// What can be told of a package without cargo.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'smol-toml';
import { EDITIONS, type Edition } from '../lang/items/program.ts';

/** The Cargo.toml files of this folder and those around it, the nearest first. */
export function manifestsAbove(folder: string): string[] {
  const here = resolve(folder);
  const manifest = join(here, 'Cargo.toml');
  return [
    ...(existsSync(manifest) ? [manifest] : []),
    ...(dirname(here) === here ? [] : manifestsAbove(dirname(here))),
  ];
}

/** Nothing, if the file cannot be read: cargo is the one to say what is wrong with it. */
function readManifest(path: string): unknown {
  try {
    return parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

function valueAt(table: unknown, [key, ...rest]: readonly string[]): unknown {
  if (key === undefined) return table;
  return valueAt(typeof table === 'object' && table !== null ? Reflect.get(table, key) : undefined, rest);
}

/** The edition of the package that a file lies in. A package that names none is of 2015. */
export function packageEdition(path: string): Edition | undefined {
  const manifests = existsSync(path) ? manifestsAbove(dirname(path)).map(readManifest) : [];
  if (!valueAt(manifests[0], ['package'])) return undefined;
  const own = valueAt(manifests[0], ['package', 'edition']) ?? '2015';
  const inherited = manifests.map((manifest) => valueAt(manifest, ['workspace', 'package', 'edition'])).find(Boolean);
  return EDITIONS.find((year) => String(year) === (valueAt(own, ['workspace']) ? inherited : own));
}
