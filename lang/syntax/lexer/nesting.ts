import type { Problem, SourceFile } from '../../text/span.ts';
import { createGroup, type Delimiter, isToken, type TokenTree } from '../tokens.ts';
import { indentationBefore } from './lines.ts';

export const CLOSING: Readonly<Record<Delimiter, string>> = { '(': ')', '[': ']', '{': '}' };

/** Far above real code, and low enough that no walk over a token tree takes long or runs out of stack. */
export const MAX_NESTING = 2000;

interface OpenGroup {
  readonly delimiter: Delimiter;
  readonly closing: string;
  readonly start: number;
  readonly siblings: TokenTree[];
  readonly inMacro: boolean;
}

function endsInMacroName(trees: readonly TokenTree[]): boolean {
  const { length } = trees;
  if (length >= 2 && isToken(trees[length - 1], '!') && trees[length - 2]?.kind === 'name') return true;
  return length >= 3 && isToken(trees[length - 3], 'macro_rules');
}

/** Builds token trees from a stream of tokens and delimiters, whether or not they balance. */
export class Nesting {
  /** What the innermost open group holds so far. */
  trees: TokenTree[] = [];
  private readonly opened: OpenGroup[] = [];
  private readonly file: SourceFile;
  private readonly problems: Problem[];

  constructor(file: SourceFile, problems: Problem[]) {
    this.file = file;
    this.problems = problems;
  }

  get depth(): number {
    return this.opened.length;
  }

  /** Whether we are in the input or the definition of a macro. */
  get inMacro(): boolean {
    return this.opened.at(-1)?.inMacro ?? false;
  }

  open(delimiter: Delimiter, start: number): void {
    const siblings = this.trees;
    const inMacro = this.inMacro || endsInMacroName(siblings);
    this.opened.push({ delimiter, closing: CLOSING[delimiter], start, siblings, inMacro });
    this.trees = [];
  }

  close(closing: string, start: number): void {
    let depth = this.opened.length - 1;
    while (depth >= 0 && this.opened[depth]?.closing !== closing) depth--;
    if (depth < 0) {
      this.report(`unexpected closing delimiter \`${closing}\``, start);
      return;
    }
    if (depth + 1 < this.opened.length) this.abandonTo(depth + 1);
    this.finishGroup(start + 1);
  }

  /** Ends each group deeper than `depth` where its indentation suggests, so that what follows is still read. */
  abandonTo(depth: number): void {
    for (let group = this.opened.at(-1); group && this.opened.length > depth; group = this.opened.at(-1)) {
      this.report(`this \`${group.delimiter}\` is never closed`, group.start, `add a \`${group.closing}\``);
      const outside = this.trees.splice(this.countIndentedUnder(group));
      this.finishGroup(this.trees.at(-1)?.end ?? group.start + 1);
      for (const tree of outside) this.trees.push(tree);
    }
  }

  private countIndentedUnder(group: OpenGroup): number {
    const { text } = this.file;
    const line = text.slice(text.lastIndexOf('\n', group.start) + 1, group.start);
    const indentation = line.length - line.trimStart().length;
    const outdented = this.trees.findIndex((tree) => (indentationBefore(text, tree.start) ?? Infinity) <= indentation);
    return outdented < 0 ? this.trees.length : outdented;
  }

  private finishGroup(end: number): void {
    const group = this.opened.pop();
    if (!group) return;
    group.siblings.push(createGroup(group.delimiter, this.trees, { file: this.file, start: group.start, end }));
    this.trees = group.siblings;
  }

  private report(message: string, start: number, help?: string): void {
    this.problems.push({ message, span: { file: this.file, start, end: start + 1 }, help });
  }
}
