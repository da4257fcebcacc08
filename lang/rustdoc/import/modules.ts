// The names in each module, re-exports and globs included, and the best public path to each item.
import { type Member, NAMESPACES, type Namespace } from '../../items/program.ts';
import { scalars } from '../../terms/leaves.ts';
import { declaredStability, leastStable, STABILITIES, type Stability } from './attributes.ts';
import { childrenOf, type Entries, type Entry, type Target } from './entries.ts';
import type { Fields, Item } from './json.ts';

export interface Name {
  readonly name: string;
  readonly namespace: Namespace;
  readonly target: Target;
  /** Of the `use` that brings it in. */
  readonly stability: Stability;
}

export interface PublicPath {
  readonly segments: readonly string[];
  readonly stability: Stability;
}

export function shapeOf(fields: Fields): 'unit' | 'tuple' | 'named' {
  return typeof fields === 'string' ? 'unit' : fields.tuple ? 'tuple' : 'named';
}

function memberNamespaces(member: Member): readonly Namespace[] {
  if (member.kind === 'macro') return ['macro'];
  if (member.kind === 'fn' || member.kind === 'const') return ['value'];
  const variant = member.kind === 'adt' && member.keyword === 'struct' ? member.variants[0] : member;
  const isValue = variant?.kind === 'variant' && variant.shape !== 'named';
  return isValue ? ['type', 'value'] : ['type'];
}

function namespacesOf(target: Target): readonly Namespace[] {
  if (target.kind !== 'entry') return memberNamespaces(target);
  const { inner } = target.item;
  const fields = (inner.struct ?? inner.variant)?.kind;
  if (fields) return shapeOf(fields) === 'named' ? ['type'] : ['type', 'value'];
  if (inner.macro !== undefined || inner.proc_macro) return ['macro'];
  if (inner.function || inner.constant || inner.static) return ['value'];
  return inner.module || inner.enum || inner.union || inner.trait || inner.type_alias ? ['type'] : [];
}

function namesFor(name: string, target: Target | undefined, stability: Stability = 'stable'): Name[] {
  return target ? namespacesOf(target).map((namespace) => ({ name, namespace, target, stability })) : [];
}

/** `pub use u8;` names no item, so it becomes an alias. */
function primitiveAlias(use: Entry, primitive: string): Entry {
  const type_alias = { type: { primitive }, generics: { params: [], where_predicates: [] } };
  const item: Item = { ...use.item, name: primitive, inner: { type_alias } };
  return { ...use, item };
}

export class Modules {
  readonly publicPaths = new Map<Entry, PublicPath>();
  private readonly declared = new Map<Entry, readonly Name[]>();
  private readonly complete = new Map<Entry, readonly Name[]>();

  constructor(private readonly entries: Entries) {
    for (const stability of STABILITIES) {
      this.findPaths(stability, false);
      this.findPaths(stability, true);
    }
  }

  namesIn(module: Entry): readonly Name[] {
    let names = this.complete.get(module);
    if (!names) {
      const unshadowed = new Map<string, Name>();
      for (const name of this.withGlobs(module, new Set())) {
        const key = `${name.namespace} ${name.name}`;
        if (!unshadowed.has(key)) unshadowed.set(key, name);
      }
      names = [...unshadowed.values()];
      this.complete.set(module, names);
    }
    return names;
  }

  private visibleChildren(module: Entry): Entry[] {
    const everything = module.crate.names === 'private' || module.item.inner.enum;
    return childrenOf(module).filter(({ item }) => everything || item.visibility === 'public');
  }

  private withGlobs(source: Target, visited: Set<Target>): readonly Name[] {
    if (visited.has(source)) return [];
    visited.add(source);
    if (source.kind !== 'entry') return importedNames(source);
    const children = this.visibleChildren(source);
    const declared = this.declared.get(source) ?? children.flatMap((child) => this.declaredBy(child));
    this.declared.set(source, declared);
    const globbed = children.flatMap(({ item, crate }) => {
      const { use } = item.inner;
      const target = use?.is_glob && use.id !== null ? this.entries.resolve(crate, use.id) : undefined;
      const names = target ? this.withGlobs(target, visited) : [];
      return names.map((name) => ({ ...name, stability: leastStable(name.stability, declaredStability(item)) }));
    });
    return [...declared, ...globbed];
  }

  private declaredBy(child: Entry): Name[] {
    const { item, crate } = child;
    const { use, extern_crate } = item.inner;
    if (extern_crate) {
      // For `extern crate a as b`, rustdoc gives `b` as the name and `a` as the rename.
      const root = this.entries.externalRoot(crate, extern_crate.rename ?? extern_crate.name);
      return namesFor(extern_crate.name, root, declaredStability(item));
    }
    if (!use) return namesFor(item.name ?? '_', child);
    if (use.is_glob) return [];
    if (use.id === null) return scalars.has(use.source) ? namesFor(use.name, primitiveAlias(child, use.source)) : [];
    // Every `use Trait as _` of a prelude counts, so each gets a name of its own that no source can spell.
    const name = use.name === '_' ? `_ ${use.source}` : use.name;
    return namesFor(name, this.entries.resolve(crate, use.id), declaredStability(item));
  }

  /** Breadth first, so that the shortest path wins; earlier crates first, so that `std::` beats `core::`. */
  private findPaths(stability: Stability, throughPreludes: boolean): void {
    for (const crate of this.entries.crates) {
      if (crate.names === 'none') continue;
      const reached = new Map<Entry, readonly string[]>([[this.entries.rootOf(crate), [crate.name]]]);
      for (const [entry, segments] of reached) {
        if (!this.publicPaths.has(entry)) this.publicPaths.set(entry, { segments, stability });
        if (!entry.item.inner.module || (entry.item.name === 'prelude' && !throughPreludes)) continue;
        for (const { name, target, stability: ofUse } of this.namesIn(entry)) {
          if (target.kind !== 'entry' || reached.has(target) || name.startsWith('_ ')) continue;
          const needed = leastStable(ofUse, declaredStability(target.item));
          if (leastStable(needed, stability) === stability) reached.set(target, [...segments, name]);
        }
      }
    }
  }
}

/** What a glob brings in from a dependency's module or enum. */
function importedNames(source: Member): Name[] {
  if (source.kind === 'adt') return source.variants.flatMap((variant) => namesFor(variant.name, variant));
  if (source.kind !== 'module') return [];
  return NAMESPACES.flatMap((namespace) =>
    source.names(namespace).flatMap((name): Name[] => {
      const target = source.lookup(name, namespace);
      return target ? [{ name, namespace, target, stability: 'stable' }] : [];
    }),
  );
}
