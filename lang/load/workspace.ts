import type { Crate, ImplSource, Library, Member, Program } from '../items/program.ts';

const DEFAULT_RECURSION_LIMIT = 128;

/** What one `load` added to the user's crate. It is an entry of `sources` as well. */
export interface Layer extends ImplSource {
  readonly crate: Crate;
}

/** The libraries and all that the user has loaded. It never changes: to undo a load, go back to the one before. */
export interface Workspace extends Program {
  readonly libraries: readonly Library[];
  /** Oldest first. */
  readonly layers: readonly Layer[];
}

function langItemIn(libraries: readonly Library[], name: string): Member | undefined {
  for (const library of libraries) {
    const found = library.langItem(name);
    if (found) return found;
  }
  return undefined;
}

export function emptyWorkspace(libraries: readonly Library[]): Workspace {
  return withLibraries(
    {
      dialect: 'rust',
      libraries: [],
      layers: [],
      sources: [],
      recursionLimit: DEFAULT_RECURSION_LIMIT,
      langItem: () => undefined,
    },
    libraries,
  );
}

/** Makes more crates nameable, in goals and in whatever is loaded from here on. */
export function withLibraries(base: Workspace, added: readonly Library[]): Workspace {
  const libraries = [...base.libraries, ...added];
  return { ...base, libraries, sources: [...base.sources, ...added], langItem: (name) => langItemIn(libraries, name) };
}
