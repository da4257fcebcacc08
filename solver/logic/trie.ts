import type { Term } from '../../lang/terms/term.ts';

/** Small integers have this many bits on every platform. */
const BITS = 30;

/** The lists that start with the same terms. */
class Branch {
  private children: Map<number, Branch> | undefined;
  /** The last terms of the lists that end one step from here: a bit for each, by its number, in words of `BITS`. */
  private readonly ends = new Map<number, number>();
  private latest: Branch | undefined;

  constructor(private readonly id: number) {}

  after({ id }: Term): Branch {
    if (this.latest?.id === id) return this.latest;
    this.children ??= new Map();
    const known = this.children.get(id);
    this.latest = known ?? new Branch(id);
    if (!known) this.children.set(id, this.latest);
    return this.latest;
  }

  endsIn(number: number): boolean {
    return ((this.ends.get((number / BITS) | 0) ?? 0) & (1 << (number % BITS))) !== 0;
  }

  /** Reports whether that is new. */
  end(number: number): boolean {
    const place = (number / BITS) | 0;
    const before = this.ends.get(place) ?? 0;
    const word = before | (1 << (number % BITS));
    if (word !== before) this.ends.set(place, word);
    return word !== before;
  }
}

/**
 * A set of lists of terms. Most answers that a search finds are repeats, and a trie tells so without building a
 * term. Answers found together share a prefix, and the bits after it are few enough to stay in the processor's cache.
 */
export class Trie {
  private root: Branch | undefined;
  /** The terms that end a list, numbered as they come. */
  private numbers: Map<number, number> | undefined;

  /** Reports whether the list is new. */
  add(terms: readonly Term[]): boolean {
    return this.branchOf(terms).end(this.numberOf(terms[terms.length - 1]));
  }

  has(terms: readonly Term[]): boolean {
    return this.branchOf(terms).endsIn(this.numberOf(terms[terms.length - 1]));
  }

  /** Where the lists end that differ from this one in their last term at most. */
  branchOf(terms: readonly Term[]): Branch {
    this.root ??= new Branch(0);
    let branch = this.root;
    for (let i = 0; i < terms.length - 1; i++) branch = branch.after(terms[i] as Term);
    return branch;
  }

  numberOf(last: Term | undefined): number {
    const id = last?.id ?? 0;
    this.numbers ??= new Map();
    return this.numbers.get(id) ?? this.numbers.set(id, this.numbers.size).size - 1;
  }
}
