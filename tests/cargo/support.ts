import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchPath, traitlog } from '../repl/support.ts';

export const CACHE = scratchPath('cache');

/** Writes files below a new scratch folder, and gives its path. */
export function folderWith(name, files) {
  const folder = scratchPath(name);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export const manifest = (name, rest = '', version = '0.1.0') =>
  `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}\n`;

/** The built command, with a cache of its own. */
export const cached = (args, input = '', env = {}) => traitlog(args, input, { XDG_CACHE_HOME: CACHE, ...env });

export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
  return paths.filter((path) => statSync(path).isFile()).sort();
}

export const contentsOf = (folder) => filesIn(folder).map((path) => [path, readFileSync(path, 'utf8')]);
