// What can be told of a package without cargo.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The Cargo.toml files of this folder and those around it, the nearest first. */
export function manifestsAbove(folder: string): string[] {
  const here = resolve(folder);
  const manifest = join(here, 'Cargo.toml');
  return [
    ...(existsSync(manifest) ? [manifest] : []),
    ...(dirname(here) === here ? [] : manifestsAbove(dirname(here))),
  ];
}
