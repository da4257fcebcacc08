import { realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import type { Project } from '../../cargo/project.ts';

const BUILD_SCRIPT_OUTPUT = /[\\/]build[\\/][^\\/]+-[0-9a-f]{16}[\\/]out[\\/]/;

/** Whether a file is part of what was asked for: neither a dependency's, nor one that a build script wrote. */
export function isUsersOwn({ inputs, request }: Project, path: string): boolean {
  const folder = basename(request.path) === 'Cargo.toml' ? dirname(request.path) : request.path;
  const file = resolve(path);
  return (
    inputs.includes(file) &&
    !relative(realpathSync(folder), realpathSync(file)).startsWith(`..${sep}`) &&
    !BUILD_SCRIPT_OUTPUT.test(file)
  );
}
