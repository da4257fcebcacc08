import type { ImplDef } from '../items/definitions.ts';
import type { Edition, Member } from '../items/program.ts';
import type { Problem, SourceFile, Span } from '../text/span.ts';
import type { Workspace } from './workspace.ts';

export interface LoadOptions {
  /** 2021 unless given. */
  readonly edition?: Edition | undefined;
  /** Reads the file of a `mod name;`, or gives nothing if there is no such file. */
  readonly readFile?: ((path: string) => SourceFile | undefined) | undefined;
  /** Options that are set beside the target's, written as for `--cfg`: `test`, `feature="std"`. */
  readonly cfg?: readonly string[] | undefined;
}

/** A `?- GOAL` or `//?- GOAL` line. */
export interface Query {
  /** The goal as written, without `in NAME:` and `=> VERDICT`. */
  readonly text: string;
  readonly span: Span;
  readonly within?: string | undefined;
  readonly expected?: string | undefined;
}

/** Something that may well be right, but that traitlog cannot follow, such as a procedural macro. */
export interface Skipped {
  readonly span: Span;
  readonly reason: string;
}

export interface Loaded {
  readonly workspace: Workspace;
  /** In source order. The items that they do not touch are loaded all the same. */
  readonly problems: readonly Problem[];
  readonly skipped: readonly Skipped[];
  readonly queries: readonly Query[];
  /** The items of every module, in source order, without the members of traits and impls. */
  readonly declared: readonly (Member | ImplDef)[];
  /** The file, then those that its `mod` items named. */
  readonly files: readonly SourceFile[];
}

/** Adds a file's items to the crate root. They see the names loaded before, and may shadow them. */
export function load(_base: Workspace, _file: SourceFile, _options: LoadOptions = {}): Loaded {
  throw new Error('loading source is not implemented yet');
}
