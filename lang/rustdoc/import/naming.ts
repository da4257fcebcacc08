// What every record says of its item: its name and path, how stable it is, and who can see it.
import type { NamedRecord, Ref } from '../index/format.ts';
import { declaredStability, leastStable, type Stability } from './attributes.ts';
import type { Entry } from './entries.ts';
import type { Importer } from './importer.ts';

/** The trait, impl or enum that an item is a member of. */
function ownerOf({ parent }: Entry): Entry | undefined {
  return parent?.item.inner.module ? undefined : parent;
}

function stabilityOf(importer: Importer, entry: Entry): Stability {
  const owner = ownerOf(entry);
  const own = declaredStability(entry.item);
  if (owner) return leastStable(own, stabilityOf(importer, owner));
  return entry.item.inner.impl ? own : (importer.modules.publicPaths.get(entry)?.stability ?? 'hidden');
}

export function named(importer: Importer, entry: Entry): NamedRecord {
  const { item, crate } = entry;
  const name = item.name ?? '_';
  const owner = ownerOf(entry);
  const path = importer.modules.publicPaths.get(entry)?.segments ??
    crate.json.paths[item.id]?.path ?? [crate.name, name];
  const stability = stabilityOf(importer, entry);
  return {
    name,
    crate: crate.position || undefined,
    path: owner ? undefined : path.join('::'),
    parent: owner && importer.refOf(owner),
    stability: stability === 'stable' ? undefined : stability,
  };
}

/** Only the user's own crate has its private modules in the index; any other keeps its secrets at its root. */
export function visibleIn(importer: Importer, { item, crate }: Entry): Ref | undefined {
  const { visibility } = item;
  if (visibility === 'public' || visibility === 'default') return undefined;
  const module =
    typeof visibility === 'object' && crate.names === 'private' && crate.entries.get(visibility.restricted.parent);
  return importer.refOf(module || importer.entries.rootOf(crate));
}
