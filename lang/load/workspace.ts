import type { Library, Program } from '../items/program.ts';
import { DEFAULT_RECURSION_LIMIT } from '../limits.ts';
import { langItemIn } from '../names/crate-context.ts';
import type { Layer } from './layer.ts';

export type { Layer };

/** The libraries and all that the user has loaded. It never changes: to undo a load, go back to the one before. */
export interface Workspace extends Program {
  readonly libraries: readonly Library[];
  /** Oldest first. Each is an entry of `sources` as well. */
  readonly layers: readonly Layer[];
}

export function emptyWorkspace(libraries: readonly Library[]): Workspace {
  return {
    dialect: 'rust',
    libraries,
    layers: [],
    sources: libraries,
    recursionLimit: DEFAULT_RECURSION_LIMIT,
    langItem: (name) => langItemIn(libraries, name),
  };
}

/** Makes more crates nameable, in goals and in whatever is loaded from here on. */
export function withLibraries(base: Workspace, added: readonly Library[]): Workspace {
  const libraries = [...base.libraries, ...added];
  return { ...base, libraries, sources: [...base.sources, ...added], langItem: (name) => langItemIn(libraries, name) };
}
