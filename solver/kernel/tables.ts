// Invariant: the tables change how long a result takes, never the result; tests run with them on, off and tiny.
import { LRUCache } from 'lru-cache';
import type { TraitDef } from '../../lang/items/definitions.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Environment } from './environment.ts';

interface Entry {
  /** Held so that its id stays in use. */
  readonly goal: Term;
  readonly result: unknown;
  /** One bit for each trait whose impls the result may depend on. Traits share bits, which only drops more. */
  traits: number;
}

/** One driver's results, by environment and canonical goal. */
export interface Table<Result> {
  get(environment: Environment, goal: Term): Result | undefined;
  /** A result that is not `lasting` is dropped when the question in hand has been answered. */
  set(environment: Environment, goal: Term, result: Result, lasting?: boolean): void;
}

const TABLE_COUNT = 8;
const GOAL_IDS = 2 ** 32;
const bitOf = (trait: TraitDef) => 1 << (trait.id % 30);

/**
 * Results found while answering one question are live, and nothing evicts them: a search needs them to end in
 * polynomial time. `settle` then moves them to a bounded cache.
 */
export class Tables {
  private readonly live = new Map<number, Entry>();
  private readonly passing = new Map<number, Entry>();
  private readonly finished: LRUCache<number, Entry> | undefined;
  private consulted = 0;
  private tableCount = 0;

  constructor(capacity: number) {
    // `maxSize` rather than `max`, which would allocate the whole capacity at start-up.
    this.finished = capacity > 0 ? new LRUCache({ maxSize: capacity, sizeCalculation: () => 1 }) : undefined;
  }

  get size(): number {
    return this.finished?.size ?? 0;
  }

  create<Result>(): Table<Result> {
    const table = this.tableCount++;
    if (table >= TABLE_COUNT) throw new Error('too many tables');
    const keyOf = (environment: Environment, goal: Term) => (environment.id * GOAL_IDS + goal.id) * TABLE_COUNT + table;
    return {
      get: (environment, goal) => this.find(keyOf(environment, goal))?.result as Result | undefined,
      set: (environment, goal, result, lasting = true) => {
        (lasting ? this.live : this.passing).set(keyOf(environment, goal), { goal, result, traits: 0 });
      },
    };
  }

  private find(key: number): Entry | undefined {
    const entry = this.live.get(key) ?? this.passing.get(key) ?? this.finished?.get(key);
    if (entry) this.consulted |= entry.traits;
    return entry;
  }

  /** Notes that the question in hand has read this trait's impls. */
  consult(trait: TraitDef): void {
    this.consulted |= bitOf(trait);
  }

  /** Ends a question, keeping its results only if `keep`. */
  settle(keep: boolean): void {
    for (const [key, entry] of keep ? this.live : []) {
      entry.traits = this.consulted;
      this.finished?.set(key, entry);
    }
    if (this.live.size > 0) this.live.clear();
    if (this.passing.size > 0) this.passing.clear();
    this.consulted = 0;
  }

  clear(): void {
    this.finished?.clear();
  }

  /** Drops every result that may depend on the impls of these traits. */
  invalidate(traits: readonly TraitDef[]): void {
    const changed = traits.reduce((bits, trait) => bits | bitOf(trait), 0);
    const stale = [...(this.finished?.entries() ?? [])].filter(([, entry]) => entry.traits & changed);
    for (const [key] of stale) this.finished?.delete(key);
  }
}
