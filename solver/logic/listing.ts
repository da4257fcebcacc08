// The most general answers of a goal, found a few at a time.
import { at } from '../../lang/at.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import { Context } from '../kernel/context.ts';
import { meetsConstraints } from './constraints.ts';
import { Search } from './search.ts';
import { isProved, type Subsearches } from './subsearches.ts';
import { type Outline, outlineOf, subsumes } from './subsumption.ts';
import { Trie } from './trie.ts';
import { CUT, HOLDS, type TableAnswer, type Variant, variantOf } from './variant.ts';

/** What a closed goal costs the search that asked for it, when its proof runs out of steps. */
const STEPS_PER_EXHAUSTED_PROOF = 10_000;

export interface Found extends Outline {
  readonly answer: TableAnswer;
  /** What it gives the unknowns that the user sees. */
  readonly values: readonly Term[];
  /** Nothing is left of it but formalities, such as `_: Sized`. */
  readonly proved: boolean;
}

const isGeneral = ({ answer, shape }: Found) => answer.open && shape.some(({ flags }) => flags & Has.variable);

export class Listing {
  /** True until the patterns are expanded. */
  leavesPatterns = true;
  /** Whether an answer was dropped because no lifetimes can meet its constraints. */
  droppedForLifetimes = false;
  /** Whether an answer holds of anything at all, so that there is no other to find. */
  private total = false;
  /** Whether a limit has kept some answers from being found. */
  private cut = false;
  private gaveUnproved = false;
  private readonly anything: Outline;
  private search: Search;
  private read = 0;
  /** The answers that have not been taken. */
  private waiting: Found[] = [];
  /** The answers so far that have instances. */
  private general: Found[] = [];
  private readonly provedShapes = new Trie();

  /** The user sees the first `shown` variables of the goal. */
  constructor(
    private readonly subsearches: Subsearches,
    private readonly goal: Variant,
    private readonly shown: number,
  ) {
    this.anything = outlineOf(goal.variables.slice(0, shown), []);
    this.search = this.start();
  }

  get steps(): number {
    return this.search.steps;
  }

  get finished(): boolean {
    return this.total || this.search.root.complete;
  }

  /** Whether no answer is missing, and every one that was taken is proved. */
  get isWhole(): boolean {
    return !this.gaveUnproved && (this.total || (this.search.root.complete && !this.cut));
  }

  /** Whether some of the answers that were taken are patterns that have not been expanded. */
  get hasPatterns(): boolean {
    return this.leavesPatterns && this.gaveUnproved;
  }

  /** The answers that have been found and not yet taken. */
  get found(): readonly Found[] {
    return this.waiting;
  }

  /** Searches on until the step count passes `steps`, or the search has about `count` more answers. */
  extend(steps: number, count: number): void {
    const { search } = this;
    search.run(() => search.steps > steps || search.root.answers.length >= this.read + count);
    const fresh: Found[] = [];
    for (const { answers } = search.root; this.read < answers.length; this.read++) {
      const found = this.inspect(at(answers, this.read));
      if (found) fresh.push(found);
    }
    // The general answers go in first, so that they hide their instances.
    for (const found of fresh) if (isGeneral(found)) this.admit(found);
    for (const found of fresh) if (!isGeneral(found)) this.admit(found);
  }

  /** The proved answers first, and then the smallest. */
  take(count: number): Found[] {
    this.waiting.sort((a, b) => Number(b.proved) - Number(a.proved) || a.answer.size - b.answer.size);
    const taken = this.waiting.splice(0, count);
    this.gaveUnproved ||= taken.some(({ proved }) => !proved);
    return taken;
  }

  /** Starts again without patterns, to list the instances of those that were taken, if there were any. */
  expandPatterns(): boolean {
    if (!this.hasPatterns) return false;
    this.leavesPatterns = false;
    this.search = this.start();
    this.read = 0;
    return true;
  }

  private start(): Search {
    const { leavesPatterns } = this;
    const { resolver, test, trial } = this.subsearches;
    const prove = (goal: Variant) => {
      const proof = this.subsearches.prove(goal);
      if (proof.exhausted) this.search.steps += STEPS_PER_EXHAUSTED_PROOF;
      return proof;
    };
    return new Search(resolver, { test, trial, prove, leavesPatterns }, this.goal);
  }

  private inspect(answer: TableAnswer): Found | undefined {
    const { kernel, environment } = this.subsearches.resolver;
    if (answer === CUT) {
      this.cut = true;
      return undefined;
    }
    if (kernel.program.dialect === 'rust' && !meetsConstraints(answer, environment)) {
      this.droppedForLifetimes = true;
      return undefined;
    }
    const all = answer === HOLDS ? this.goal.variables : answer.values;
    const values = all.length === this.shown ? all : all.slice(0, this.shown);
    const { shape, conditions } = outlineOf(values, answer.where);
    return { answer, values, shape, conditions, proved: isProved(answer) };
  }

  private admit(found: Found): void {
    const isUnconditional = found.conditions.length === 0;
    if (isUnconditional ? !this.provedShapes.add(found.shape) : this.provedShapes.has(found.shape)) return;
    // Once the patterns are out, a proved instance of one is news.
    const mayHide = (general: Found) => this.leavesPatterns || general.proved || !found.proved;
    if (this.general.length > 0 && this.general.some((general) => mayHide(general) && this.covers(general, found)))
      return;
    if (isGeneral(found)) {
      this.waiting = this.waiting.filter((other) => !this.covers(found, other));
      this.general = [...this.general.filter((other) => !this.covers(found, other)), found];
    }
    this.waiting.push(found);
    this.total ||= isUnconditional && this.covers(found, this.anything);
  }

  private covers(general: Outline, specific: Outline): boolean {
    const holds = (condition: Term) =>
      this.subsearches.prove(variantOf(new Context(), condition)).answers.some(isProved);
    return subsumes(general, specific, holds);
  }
}
