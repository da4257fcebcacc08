import type { Term } from '../../lang/terms/term.ts';

/**
 * A set of lists of terms. Most answers that a search finds are repeats, and a trie tells so without building a
 * term; answers found together share a prefix, and so a node that is already in the processor's cache.
 */
export class Trie {
  private children: Map<number, Trie> | undefined;
  /** The last terms of the lists that end one step from here. */
  private ends: Set<number> | undefined;

  /** Reports whether the list is new. */
  add(terms: readonly Term[]): boolean {
    let node: Trie = this;
    for (let i = 0; i < terms.length - 1; i++) node = node.child((terms[i] as Term).id);
    const last = terms[terms.length - 1]?.id ?? 0;
    node.ends ??= new Set();
    if (node.ends.has(last)) return false;
    node.ends.add(last);
    return true;
  }

  has(terms: readonly Term[]): boolean {
    let node: Trie | undefined = this;
    for (let i = 0; i < terms.length - 1; i++) node = node?.children?.get((terms[i] as Term).id);
    return node?.ends?.has(terms[terms.length - 1]?.id ?? 0) === true;
  }

  private child(id: number): Trie {
    this.children ??= new Map();
    let child = this.children.get(id);
    if (!child) {
      child = new Trie();
      this.children.set(id, child);
    }
    return child;
  }
}
