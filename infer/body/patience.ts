// The patient mode. Where rustc needs a type at once and gives up, a patient pass goes on and watches what becomes
// of the unknown. The next pass is told the answer at that place, and so gets further.
import { replaceLeaves } from '../../lang/terms/rewrite.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import type { Span } from '../../lang/text/span.ts';
import type { Inference } from './types/inference.ts';

/** What an unknown that was needed too early turns out to be. */
export interface Hindsight {
  /** Its variables belong to a pass that is over. */
  readonly type: Term;
  /** Absent if only the default for numbers decides it. */
  readonly known: Span | undefined;
}

interface Watched {
  readonly place: object;
  readonly unknown: Term;
  known: Span | undefined;
}

export class Patience {
  private readonly watched: Watched[] = [];
  private infer: Inference | undefined;

  constructor(
    /** By the syntax node that needs the type. */
    private readonly hindsight: ReadonlyMap<object, Hindsight>,
    /** Whether to go on past a place that hindsight does not help. */
    readonly waits: boolean,
  ) {}

  /** Gives an unknown the type that an earlier pass found for it. */
  recall(infer: Inference, place: object, unknown: Term): boolean {
    const found = this.hindsight.get(place);
    return found !== undefined && infer.unify(unknown, withFreshUnknowns(infer, found.type));
  }

  watch(infer: Inference, place: object, unknown: Term): void {
    // A pass may be run again from its start.
    if (infer !== this.infer) this.watched.length = 0;
    this.infer = infer;
    this.watched.push({ place, unknown, known: undefined });
  }

  /** Called when the code at `span` has been checked, which may be what decides an unknown. */
  notice(span: Span): void {
    const { infer } = this;
    if (!infer) return;
    infer.progress();
    for (const each of this.watched) if (infer.shallow(each.unknown).kind !== 'variable') each.known ??= span;
  }

  /** What this pass has found out. */
  findings(): [object, Hindsight][] {
    return this.watched.flatMap(({ place, unknown, known }) => {
      const type = this.infer?.resolve(unknown) ?? unknown;
      return type.kind === 'variable' && type.head.sort === 'type'
        ? []
        : type.flags & Has.error
          ? []
          : [[place, { type, known }]];
    });
  }
}

function withFreshUnknowns(infer: Inference, type: Term): Term {
  const renamed = new Map<Term, Term>();
  return replaceLeaves(type, Has.anyVariable, (leaf) => {
    const fresh = renamed.get(leaf) ?? (leaf.kind === 'variable' ? infer.fresh(leaf.head.sort) : leaf);
    renamed.set(leaf, fresh);
    return fresh;
  });
}
