// Collects the findings of one part of a check, so that trouble in one item costs only that item.
import type { Findings as LoadFindings } from '../lang/names/report.ts';
import { outermost, type Problem, type SourceFile, type Span } from '../lang/text/span.ts';
import { OutOfSteps } from '../solver/kernel/allowance.ts';
import type { Diagnostic, Findings, Unchecked } from './report.ts';
import type { Unseen } from './unseen.ts';

function diagnosticOf({ code, message, span, help }: Problem): Diagnostic {
  return { code, message, span, notes: help ? [help] : [] };
}

function reasonFor(error: unknown): string {
  if (error instanceof OutOfSteps) return error.message;
  if (error instanceof RangeError) return 'this nests too deeply for traitlog';
  return `traitlog failed here, which is a bug: ${error instanceof Error ? error.message : error}`;
}

/** In source order, each once. */
function tidy<T extends { readonly span: Span }>(
  all: readonly T[],
  files: readonly SourceFile[],
  textOf: (each: T) => string,
): T[] {
  const ranks = new Map(files.map((file, index) => [file.path, index]));
  const placed = new Map<string, { finding: T; file: number; start: number }>();
  for (const finding of all) {
    const { file, start } = outermost(finding.span);
    const key = `${file.path}:${start}:${finding.span.start}:${textOf(finding)}`;
    if (!placed.has(key)) placed.set(key, { finding, file: ranks.get(file.path) ?? -1, start });
  }
  return [...placed.values()].sort((a, b) => a.file - b.file || a.start - b.start).map(({ finding }) => finding);
}

/** The findings of several parts, in the order of `files`. */
export function merged(parts: readonly Findings[], files: readonly SourceFile[]): Findings {
  const diagnostics = parts.flatMap((part) => part.diagnostics);
  const unchecked = parts.flatMap((part) => part.unchecked);
  return {
    diagnostics: tidy(diagnostics, files, ({ code, message }) => `${code} ${message}`),
    unchecked: tidy(unchecked, files, ({ reason }) => reason),
  };
}

export class Ledger implements Findings {
  readonly diagnostics: Diagnostic[] = [];
  readonly unchecked: Unchecked[] = [];
  /** How many bodies there are, and how many have nothing unchecked. */
  total = 0;
  fullyChecked = 0;
  malformed = false;

  constructor(
    private readonly unseen: Unseen,
    private readonly passesOn: (error: unknown) => boolean,
    /** There has been an error after which nothing more is checked. */
    public stopped: boolean,
  ) {}

  addLoading({ problems, skipped }: LoadFindings): void {
    this.unseen.note(skipped);
    this.diagnostics.push(...problems.map(diagnosticOf));
    this.unchecked.push(...skipped.map(({ span, reason }) => ({ span, reason })));
  }

  /** Does the work for the item at `span`, and gives what it has recorded; nothing, once rustc would have stopped. */
  record(span: Span, work: () => Findings): Findings | undefined {
    if (this.stopped) return undefined;
    const found = this.guarded(span, work);
    const diagnostics: Diagnostic[] = [];
    const unchecked = [...found.unchecked];
    for (const diagnostic of found.diagnostics) {
      const doubt = this.unseen.doubtAbout(diagnostic);
      if (doubt) unchecked.push(doubt);
      else if (!this.stopped) diagnostics.push(diagnostic);
      this.stopped ||= diagnostic.fatal === true;
    }
    this.diagnostics.push(...diagnostics);
    this.unchecked.push(...unchecked);
    return { diagnostics, unchecked };
  }

  private guarded(span: Span, work: () => Findings): Findings {
    try {
      return work();
    } catch (error) {
      if (this.passesOn(error)) throw error;
      return { diagnostics: [], unchecked: [{ span, reason: reasonFor(error) }] };
    }
  }
}
