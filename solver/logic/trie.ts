import type { Term } from '../../lang/terms/term.ts';

/** Small integers have this many bits on every platform. */
const BITS = 30;

const lastId = (terms: readonly Term[]) => terms[terms.length - 1]?.id ?? 0;

class Branch {
  children: Map<number, Branch> | undefined;
  /** The last terms of the lists that end one step from here: a bit for each, by its number, in words of `BITS`. */
  ends: Map<number, number> | undefined;
  private latest: Branch | undefined;

  constructor(private readonly id: number) {}

  find(id: number): Branch | undefined {
    if (this.latest?.id !== id) this.latest = this.children?.get(id);
    return this.latest;
  }

  grow(id: number): Branch {
    const child = new Branch(id);
    this.children ??= new Map();
    this.children.set(id, child);
    return child;
  }
}

/**
 * A set of lists of terms. Most answers that a search finds are repeats, and a trie tells so without building a
 * term. Answers found together share a prefix, and the bits after it are few enough to stay in the processor's cache.
 */
export class Trie {
  private readonly root = new Branch(0);
  /** The terms that end a list, numbered as they come. */
  private numbers: Map<number, number> | undefined;

  /** Reports whether the list is new. */
  add(terms: readonly Term[]): boolean {
    let branch = this.root;
    for (let i = 0; i < terms.length - 1; i++) {
      const { id } = terms[i] as Term;
      branch = branch.find(id) ?? branch.grow(id);
    }
    const number = this.numberOf(lastId(terms));
    const place = (number / BITS) | 0;
    const bit = 1 << (number % BITS);
    branch.ends ??= new Map();
    const word = branch.ends.get(place) ?? 0;
    branch.ends.set(place, word | bit);
    return (word & bit) === 0;
  }

  has(terms: readonly Term[]): boolean {
    let branch: Branch | undefined = this.root;
    for (let i = 0; i < terms.length - 1; i++) branch = branch?.find((terms[i] as Term).id);
    const number = this.numbers?.get(lastId(terms));
    if (number === undefined) return false;
    return ((branch?.ends?.get((number / BITS) | 0) ?? 0) & (1 << (number % BITS))) !== 0;
  }

  private numberOf(id: number): number {
    this.numbers ??= new Map();
    const known = this.numbers.get(id);
    return known ?? this.numbers.set(id, this.numbers.size).size - 1;
  }
}
