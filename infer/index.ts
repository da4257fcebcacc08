// The only infer/ file that repl/ imports.
// Invariant: nothing below reads a file, prints, or imports ink or react.
import { at } from '../lang/at.ts';
import { subjectOf } from '../lang/clauses/clause.ts';
import type { ImplDef } from '../lang/items/definitions.ts';
import { bodiesOf, type EnteredBlock } from '../lang/load/blocks.ts';
import type { UserItem } from '../lang/load/collect.ts';
import type { Loaded } from '../lang/load/load.ts';
import type { SourceConst } from '../lang/lower/const-and-alias.ts';
import type { SourceFn } from '../lang/lower/fn.ts';
import type { Span } from '../lang/text/span.ts';
import type { Solver, SolverName } from '../solver/index.ts';
import { BodyChecker } from './body/index.ts';
import { ItemChecker } from './items/index.ts';
import { Ledger } from './ledger.ts';
import type { Diagnostic, Findings, Report } from './report.ts';
import { Unseen } from './unseen.ts';

export type * from './report.ts';
export { unimplemented } from './trait-errors.ts';

export interface CheckOptions {
  readonly solverName: SolverName;
  /** The exceptions that end the whole check. Any other costs only its item. By default, a stack overflow. */
  readonly passesOn?: ((error: unknown) => boolean) | undefined;
  /** Checks only the items and bodies that pass this test, and leaves out coherence. */
  readonly only?: ((item: UserItem) => boolean) | undefined;
}

type Owner = SourceFn | SourceConst;

const AMBIGUITIES: readonly unknown[] = ['E0282', 'E0283', 'E0284', 'E0790'];
/** The errors that an impl can cause by fitting more types than it should, as one that is partly unread does. */
const FROM_RIVALS = [...AMBIGUITIES, 'E0053', 'E0119', 'E0271', 'E0275', 'E0276', 'E0326', 'E0592'];

const hasBody = (owner: Owner) => (owner.kind === 'fn' ? owner.syntax.body : owner.syntax.value) !== undefined;
const parses = (owner: Owner) => !(owner.kind === 'fn' ? owner.body : owner.initializer)?.problems.length;

class CrateCheck {
  private readonly unseen: Unseen;
  private readonly ledger: Ledger;
  private readonly items: ItemChecker;
  private readonly bodies: BodyChecker;
  private readonly counts = { total: 0, fullyChecked: 0 };
  private readonly only: CheckOptions['only'];
  private malformed = false;

  constructor(
    private readonly solver: Solver,
    private readonly loaded: Loaded,
    { solverName, only, passesOn = (error) => error instanceof RangeError }: CheckOptions,
  ) {
    this.only = only;
    this.unseen = new Unseen(this.layer.scope.module.context);
    this.ledger = new Ledger(this.unseen, passesOn);
    // `logic` serves no type checker; of the two that do, `next` has the fewer heuristics.
    const driver = solver.drivers[solverName === 'rustc' ? 'rustc' : 'next'];
    this.items = new ItemChecker({ solver, driver }, (span, work) => this.attempt(span, work));
    this.bodies = new BodyChecker(solver, solverName);
  }

  private get layer() {
    const { layers } = this.loaded.workspace;
    return at(layers, layers.length - 1);
  }

  run(): Report {
    const { loaded, layer } = this;
    this.ledger.addLoading(loaded);
    // What is left of an item with a syntax error would only give false errors.
    this.malformed = layer.scope.module.context.isMalformed;
    this.ledger.stopped = this.malformed;
    if (!this.only) this.items.checkCoherence(loaded.workspace);
    this.checkAll(layer.items.filter(this.only ?? Boolean), this.only ? [] : layer.impls);
    return { ...this.ledger.findings(loaded.files), malformed: this.malformed, bodies: this.counts };
  }

  private checkAll(items: readonly UserItem[], impls: readonly ImplDef[]): void {
    const readable = items.filter((item) => !this.unseen.isRewritten(item));
    for (const item of readable) this.items.check(item);
    for (const impl of impls) if (impl.derived) this.items.checkDerived(impl);
    for (const owner of items
      .flatMap(bodiesOf)
      .filter(hasBody)
      .filter(this.only ?? Boolean)) {
      this.counts.total++;
      if (![owner, owner.parent].some((each) => each && this.unseen.isRewritten(each))) this.checkBody(owner);
    }
  }

  private checkBody(owner: Owner): void {
    let blocks: readonly EnteredBlock[] = [];
    const found = this.ledger.record(owner.span, () => {
      const findings = this.bodies.check(owner);
      blocks = findings.blocks;
      this.malformed ||= !parses(owner);
      for (const block of blocks) this.ledger.addLoading(block.findings);
      return this.withoutEchoes(findings);
    });
    if (found?.unchecked.length === 0 && !this.ledger.stopped && parses(owner)) this.counts.fullyChecked++;
    // The layer has the impls of these blocks too.
    for (const block of blocks) this.checkAll(block.items, []);
  }

  private attempt(span: Span, work: () => readonly Diagnostic[]): boolean {
    const { kernel } = this.solver;
    const found = this.ledger.record(span, () => {
      const diagnostics = kernel.question(work).filter(({ code }) => !(kernel.doubt && FROM_RIVALS.includes(code)));
      const isExplained = this.loaded.problems.length + this.loaded.skipped.length > 0;
      const unchecked = kernel.doubt && !isExplained ? [{ span, reason: kernel.doubt }] : [];
      return this.withoutEchoes({ diagnostics, unchecked });
    });
    return found?.diagnostics.length === 0;
  }

  /** Leaves out the ambiguities that only repeat an error in the trait's impls. */
  private withoutEchoes({ diagnostics, unchecked }: Findings): Findings {
    const isEcho = ({ code, question }: Diagnostic) => {
      const head = question && AMBIGUITIES.includes(code) ? subjectOf(question.blamed).head : undefined;
      const trait = head?.kind === 'assocType' ? head.trait : head;
      return trait?.kind === 'trait' && this.items.incoherent.has(trait);
    };
    return { diagnostics: diagnostics.filter((diagnostic) => !isEcho(diagnostic)), unchecked };
  }
}

/** The errors of what one `load` added. The solver's program is `loaded.workspace`, or one that extends it. */
export function check(solver: Solver, loaded: Loaded, options: CheckOptions): Report {
  return new CrateCheck(solver, loaded, options).run();
}
