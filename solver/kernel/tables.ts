// Invariant: the tables change how long a result takes, never the result; tests run with them on, off and tiny.
import type { TraitDef } from '../../lang/items/definitions.ts';
import type { Term } from '../../lang/terms/term.ts';
import type { Environment } from './environment.ts';
import { IdMap } from './id-map.ts';

/** The results of one question. They are kept or dropped together, so ending a question costs nothing per result. */
interface Batch {
  valid: boolean;
  count: number;
  /** One bit for each trait whose impls the results may depend on. Traits share bits, which only drops more. */
  traits: number;
}

interface Entry<Result> {
  /** Held so that its id stays in use. */
  readonly goal: Term;
  readonly result: Result;
  readonly batch: Batch;
}

/** One driver's results, by environment and canonical goal. */
export interface Table<Result> {
  get(environment: Environment, goal: Term): Result | undefined;
  /** A result that is not `lasting` is dropped when the question in hand has been answered. */
  set(environment: Environment, goal: Term, result: Result, lasting?: boolean): void;
}

/** Where the results of the question in hand go. */
interface OpenBatches {
  lasting: Batch;
  passing: Batch;
}

const newBatch = (): Batch => ({ valid: true, count: 0, traits: 0 });
const bitOf = (trait: TraitDef) => 1 << (trait.id % 30);

class BatchedTable<Result> implements Table<Result> {
  private readonly byEnvironment = new Map<Environment, IdMap<Entry<Result>>>();
  /** Nearly every lookup is in the same environment as the one before. */
  private environment: Environment | undefined;
  private entries = new IdMap<Entry<Result>>();

  constructor(private readonly open: OpenBatches) {}

  get(environment: Environment, goal: Term): Result | undefined {
    if (environment !== this.environment) this.moveTo(environment);
    const entry = this.entries.get(goal.id);
    if (entry === undefined || !entry.batch.valid) return undefined;
    this.open.lasting.traits |= entry.batch.traits;
    return entry.result;
  }

  set(environment: Environment, goal: Term, result: Result, lasting = true): void {
    if (environment !== this.environment) this.moveTo(environment);
    if (!lasting && this.entries.get(goal.id)?.batch === this.open.lasting) return;
    const batch = lasting ? this.open.lasting : this.open.passing;
    batch.count++;
    this.entries.set(goal.id, { goal, result, batch });
  }

  clear(): void {
    this.byEnvironment.clear();
    this.entries = new IdMap();
    this.environment = undefined;
  }

  private moveTo(environment: Environment): void {
    this.environment = environment;
    this.entries = this.byEnvironment.get(environment) ?? new IdMap();
    this.byEnvironment.set(environment, this.entries);
  }
}

/**
 * Nothing evicts a result while its question is being answered: a search needs them all to end in polynomial time.
 * Between questions, tables that have grown past their capacity start afresh.
 */
export class Tables {
  private readonly open: OpenBatches = { lasting: newBatch(), passing: newBatch() };
  private readonly tables: { clear(): void }[] = [];
  private kept: Batch[] = [];
  /** Dropped results count too: they take memory until they are overwritten. */
  private stored = 0;

  constructor(readonly capacity: number) {}

  /** How many results of earlier questions are kept. */
  get size(): number {
    return this.kept.reduce((sum, { count }) => sum + count, 0);
  }

  create<Result>(): Table<Result> {
    const table = new BatchedTable<Result>(this.open);
    this.tables.push(table);
    return table;
  }

  /** Notes that the question in hand has read this trait's impls. */
  consult(trait: TraitDef): void {
    this.open.lasting.traits |= bitOf(trait);
  }

  /** Ends a question, keeping its results only if `keep`. */
  settle(keep: boolean): void {
    const { lasting, passing } = this.open;
    lasting.valid = keep;
    if (keep && lasting.count > 0) this.kept.push(lasting);
    this.open.lasting = newBatch();
    if (passing.count > 0) {
      passing.valid = false;
      this.open.passing = newBatch();
    }
    this.stored += lasting.count + passing.count;
    if (this.stored > this.capacity) this.clear();
  }

  clear(): void {
    for (const table of this.tables) table.clear();
    this.kept = [];
    this.stored = 0;
  }

  /** Drops every result that may depend on the impls of these traits. */
  invalidate(traits: readonly TraitDef[]): void {
    const changed = traits.reduce((bits, trait) => bits | bitOf(trait), 0);
    for (const batch of this.kept) batch.valid = (batch.traits & changed) === 0;
    this.kept = this.kept.filter(({ valid }) => valid);
  }
}
