// The type checker for function bodies. docs/inference.md says how its parts fit together.
import type { EnteredBlock } from '../../lang/load/blocks.ts';
import { SourceFn } from '../../lang/lower/fn.ts';
import { unit } from '../../lang/terms/build.ts';
import { eraseLifetimes } from '../../lang/terms/leaves.ts';
import { Has, type Term, type TermOf } from '../../lang/terms/term.ts';
import type { Solver, SolverName } from '../../solver/index.ts';
import type { Diagnostic, Findings, Unchecked } from '../report.ts';
import type { Body, Mode, Owner, Tools } from './body.ts';
import { MethodIndex } from './methods/index.ts';
import { runPass } from './pass.ts';
import { Patience } from './patience.ts';
import { gatherHindsight, gaveUpEarly, withHindsight } from './story.ts';
import { Facts } from './types/facts.ts';
import { LangItems } from './types/library.ts';

export interface BodyFindings extends Findings {
  /** The blocks of the body that declare items. The caller checks those items, and reports the blocks' `findings`. */
  readonly blocks: readonly EnteredBlock[];
}

/** Checks the bodies of one program. It must not be called from inside a `kernel.question`. */
export class BodyChecker {
  private readonly tools: Tools;
  /** The functions that return `impl Trait`, whose bodies others may need. Absent while one is being checked. */
  private readonly checked = new Map<Owner, BodyFindings | undefined>();

  constructor(
    readonly solver: Solver,
    readonly solverName: SolverName,
  ) {
    const { program } = solver.kernel;
    // `logic` serves no type checker; of the two that do, `next` has the fewer heuristics.
    const driver = solver.drivers[solverName === 'rustc' ? 'rustc' : 'next'];
    this.tools = {
      solver,
      driver,
      lang: new LangItems(program),
      methods: new MethodIndex(program),
      facts: new Facts(solver.kernel, driver),
    };
  }

  /** Syntax and name errors in the body are among the findings. An item without a body has none. */
  check(owner: Owner): BodyFindings {
    if (owner.kind !== 'fn' || !(owner.output.flags & Has.opaque)) return this.checkAfresh(owner);
    const known = this.checked.get(owner);
    if (known) return known;
    this.checked.set(owner, undefined);
    const findings = this.checkAfresh(owner);
    this.checked.set(owner, findings);
    return findings;
  }

  /** The types of a body's closures and async blocks. */
  closuresIn(owner: Owner): Term[] {
    const { uses, infer } = this.pass(owner, { isThorough: false });
    return [...uses.finished.values()].map(({ type }) => infer.resolve(type));
  }

  private checkAfresh(owner: Owner): BodyFindings {
    let body = this.pass(owner, { isThorough: false });
    if (body.diagnostics.length > 0) body = this.pass(owner, { isThorough: true });
    let { doubt } = this.solver.kernel;
    let diagnostics: readonly Diagnostic[] = body.diagnostics;
    if (gaveUpEarly(body)) {
      const hindsight = gatherHindsight((patience) => this.pass(owner, { isThorough: true, patience }));
      if (this.solverName === 'logic') {
        body = this.pass(owner, { isThorough: true, patience: new Patience(hindsight, false) });
        ({ doubt } = this.solver.kernel);
      }
      diagnostics = body.diagnostics.map((each) => withHindsight(each, hindsight));
    }
    this.keepHiddenTypes(body);
    const { problems } = body.report;
    const named = problems.map(({ code, message, span, help }) => ({ code, message, span, notes: help ? [help] : [] }));
    const owned = diagnostics.map((each) => ({ ...each, owner }));
    return { diagnostics: [...named, ...owned], unchecked: uncheckedIn(body, doubt), blocks: body.blocks };
  }

  /** An auto trait of another function's `impl Trait` needs that body. The pass is then run again, once it is checked. */
  pass(owner: Owner, mode: Mode): Body {
    const { kernel } = this.solver;
    const outer = kernel.reveal;
    const wanted = new Set<SourceFn>();
    kernel.reveal = (opaque) => this.reveal(opaque, wanted);
    let body: Body;
    try {
      body = kernel.question(() => runPass(this.tools, owner, mode));
    } finally {
      kernel.reveal = outer;
    }
    for (const fn of wanted) if (!this.checked.has(fn)) this.check(fn);
    return wanted.size > 0 ? this.pass(owner, mode) : body;
  }

  private reveal(opaque: TermOf<'opaque'>, wanted: Set<SourceFn>): Term | undefined {
    const { owner } = opaque.head;
    if (!(owner instanceof SourceFn)) return undefined;
    if (!this.checked.has(owner)) wanted.add(owner);
    // A function that needs its own hidden type is in a cycle, through which an auto trait holds.
    else if (!this.checked.get(owner)) return unit;
    return this.checked.has(owner) ? this.solver.kernel.knownHiddenType(opaque) : undefined;
  }

  private keepHiddenTypes({ hidden, infer }: Body): void {
    const types = [...hidden.types, ...(hidden.future ? [[hidden.future.opaque, hidden.future.type] as const] : [])];
    for (const [opaque, unknown] of types) {
      const type = eraseLifetimes(infer.resolve(unknown));
      if (!(type.flags & Has.variable)) this.solver.kernel.hiddenTypes.set(opaque, type);
    }
  }
}

/** A mistake elsewhere in the program, which has been reported, explains a type that cannot be read. */
function uncheckedIn(body: Body, doubt: string | undefined): Unchecked[] {
  const { report, owner, diagnostics, metUnreadable } = body;
  const skipped = report.skipped.map(({ span, reason }) => ({ span, reason }));
  const isExplained =
    skipped.length + report.problems.length + diagnostics.length + owner.scope.module.report.problems.length > 0;
  const reason = metUnreadable ? 'it depends on a type that could not be read' : doubt;
  return reason && !isExplained
    ? [{ span: owner.syntax.name.span, reason: `part of \`${owner.name}\` is not checked: ${reason}` }]
    : skipped;
}
