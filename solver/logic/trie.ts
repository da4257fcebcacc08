import type { Term } from '../../lang/terms/term.ts';

/**
 * A set of lists of terms. Most answers that a search finds are repeats, and a trie tells so without building a
 * term; answers found together share a prefix, and so a node that is already in the processor's cache.
 */
export class Trie {
  private children: Map<number, Trie> | undefined;
  /** The last terms of the lists that end one step from here. */
  private ends: Set<number> | undefined;
  private latest: Trie | undefined;

  constructor(private readonly id = 0) {}

  /** Reports whether the list is new. */
  add(terms: readonly Term[]): boolean {
    let node: Trie = this;
    for (let i = 0; i < terms.length - 1; i++) node = node.child((terms[i] as Term).id);
    const last = terms[terms.length - 1]?.id ?? 0;
    node.ends ??= new Set();
    const { size } = node.ends;
    return node.ends.add(last).size > size;
  }

  has(terms: readonly Term[]): boolean {
    let node: Trie | undefined = this;
    for (let i = 0; i < terms.length - 1; i++) node = node?.find((terms[i] as Term).id);
    return node?.ends?.has(terms[terms.length - 1]?.id ?? 0) === true;
  }

  private find(id: number): Trie | undefined {
    if (this.latest?.id !== id) this.latest = this.children?.get(id);
    return this.latest;
  }

  private child(id: number): Trie {
    let child = this.find(id);
    if (!child) {
      child = new Trie(id);
      this.children ??= new Map();
      this.children.set(id, child);
    }
    return child;
  }
}
