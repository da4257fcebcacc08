// Whether each trait impl may exist at all: the orphan rules, and no overlap with an impl before it.
import type { ImplDef } from '../../lang/items/definitions.ts';
import type { Workspace } from '../../lang/load/workspace.ts';
import { SourceImpl } from '../../lang/lower/impl.ts';
import { printImpl, printTrait } from '../../lang/print/print.ts';
import { arg, make, type TermOf } from '../../lang/terms/term.ts';
import { outermost, type SourceFile, type Span } from '../../lang/text/span.ts';
import { type Orphan, type Overlap, objectionsTo } from '../../solver/coherence/index.ts';
import { orphanOf } from '../../solver/coherence/orphan.ts';
import type { Solver } from '../../solver/index.ts';
import type { Diagnostic } from '../report.ts';
import { quoted } from '../trait-errors.ts';

/** rustc numbers what macros and derives write after all that is written out, and blames the later of two impls. */
export function inDefinitionOrder(impls: readonly ImplDef[]): ImplDef[] {
  const files = new Map<SourceFile, number>();
  const keyed = impls.map((impl) => {
    const place = impl.span && outermost(impl.span);
    if (place && !files.has(place.file)) files.set(place.file, files.size);
    const isExpanded = Number(impl.derived || impl.span?.expandedFrom !== undefined);
    return { impl, isExpanded, file: (place && files.get(place.file)) ?? 0, start: place?.start ?? 0 };
  });
  keyed.sort((a, b) => a.isExpanded - b.isExpanded || a.file - b.file || a.start - b.start);
  return keyed.map(({ impl }) => impl);
}

export function unknowableNotes({ unknowable }: Overlap): string[] {
  const notes = unknowable.map(({ bound, by }) => {
    const impl = `\`${printTrait(bound)}\` for ${quoted(arg(bound, 0))}`;
    return by === 'upstream'
      ? `a later version of a library may implement ${impl}`
      : `another crate may implement ${impl}`;
  });
  return [...new Set(notes)];
}

function describeOverlap(impl: ImplDef, header: TermOf<'trait'>, overlap: Overlap, span: Span): Diagnostic {
  const { other, common } = overlap;
  const both = make(header.head, common);
  const type = arg(both, 0).kind === 'variable' ? '' : ` for type ${quoted(arg(both, 0))}`;
  const subject = `trait \`${printTrait(both)}\`${type}`;
  const opposed = impl.negative !== other.negative;
  const inLibrary = other.span ? [] : [`the crate \`${other.crate.name}\` has \`${printImpl(other)}\``];
  return {
    code: opposed ? 'E0751' : 'E0119',
    message: `${opposed ? 'found both positive and negative implementation' : 'conflicting implementations'} of ${subject}`,
    span,
    label: `conflicting implementation${type}`,
    secondary: other.span ? [{ span: other.span, text: 'first implementation here' }] : [],
    notes: [...inLibrary, ...unknowableNotes(overlap)],
  };
}

function describeOrphan(impl: ImplDef, header: TermOf<'trait'>, orphan: Orphan, span: Span): Diagnostic {
  const remedy = 'wrap the type in a struct of your own, or declare a trait of your own';
  if (orphan.kind === 'no-local-type') {
    const message =
      'only traits defined in the current crate can be implemented for types defined outside of the crate';
    const label = `neither \`${header.head.name}\` nor ${quoted(impl.selfType)} is defined in this crate`;
    return { code: 'E0117', message, span, label, notes: [remedy] };
  }
  const { param, localType } = orphan;
  const declared = impl instanceof SourceImpl ? impl.generics.own.find(({ term }) => term === param) : undefined;
  const rule = localType
    ? `must be covered by another type when it appears before the first local type (${quoted(localType)})`
    : 'must be used as the type parameter for some local type';
  return {
    code: 'E0210',
    message: `type parameter ${quoted(param)} ${rule}`,
    span: declared?.syntax.name.span ?? span,
    label: `another crate could implement \`${header.head.name}\` for its own ${quoted(param)}`,
    notes: [remedy],
  };
}

/** A library's auto trait may be given only to a type that the crate declares, not to a reference or object of one. */
function isForeignAutoImpl({ crate, selfType }: ImplDef, header: TermOf<'trait'>): boolean {
  const isNominal = ['adt', 'assocType', 'error'].includes(selfType.kind);
  return header.head.auto && header.head.crate !== crate && !isNominal && !orphanOf(header, crate);
}

/** Admits trait impls one by one. An impl that overlaps an earlier one is not held against those after it. */
export class Coherence {
  private readonly admitted: Set<ImplDef>;

  /** The impls of the workspace's last load are the ones to admit; those of earlier loads stand. */
  constructor(
    private readonly solver: Solver,
    { layers }: Workspace,
  ) {
    this.admitted = new Set(layers.slice(0, -1).flatMap(({ impls }) => impls));
  }

  admit(impl: ImplDef, header: TermOf<'trait'>, span: Span): Diagnostic[] {
    if (isForeignAutoImpl(impl, header)) {
      const message = `the auto trait \`${header.head.name}\` can only be implemented for a struct or enum`;
      return [{ code: 'E0321', message, span, label: `${quoted(impl.selfType)} is neither` }];
    }
    const counts = (other: ImplDef) => other.crate !== impl.crate || this.admitted.has(other);
    const { orphan, overlap } = objectionsTo(this.solver, impl, counts);
    if (!overlap) this.admitted.add(impl);
    return [
      ...(overlap ? [describeOverlap(impl, header, overlap, span)] : []),
      ...(orphan ? [describeOrphan(impl, header, orphan, span)] : []),
    ];
  }
}
