import type { Problem, SourceFile, Span } from '../../text/span.ts';
import type { QueryLine } from '../ast.ts';
import { createGroup, createToken, type Delimiter, type Edition, type Group, type Token } from '../tokens.ts';
import {
  blockCommentEnd,
  isAscii,
  isKeyword,
  isWhitespace,
  type Lexeme,
  scannerFor,
  stringEnd,
  validNamePrefix,
} from './lexemes.ts';
import { indentationBefore, lineEnd } from './lines.ts';
import { MAX_NESTING, Nesting } from './nesting.ts';
import { readQueryLine } from './query-line.ts';

export interface Tokenized {
  /** All the tokens, as if they stood in braces. */
  readonly group: Group;
  readonly queries: readonly QueryLine[];
  readonly problems: readonly Problem[];
  /** The text ends inside a delimiter, a string or a comment. */
  readonly unfinished: boolean;
}

export function tokenize(span: Span, edition: Edition): Tokenized {
  return new Tokenizer(span, edition).run();
}

/** In edition 2015 `dyn` is a keyword only where a bound follows. */
const BOUND_AHEAD = /^\s*(?!as\b|in\b)[\w'?($]/;
const DOC_COMMENT = /^\/(?:\/\/(?!\/)|\*\*(?![*/])|[/*]!)/;

/** Past this many, the text is hardly Rust. */
const MAX_PROBLEMS = 100;

class Tokenizer {
  private readonly span: Span;
  private readonly file: SourceFile;
  private readonly text: string;
  private readonly edition: Edition;
  private readonly queries: QueryLine[] = [];
  private readonly problems: Problem[] = [];
  private readonly nesting: Nesting;
  private unfinished = false;

  constructor(span: Span, edition: Edition) {
    this.span = span;
    this.file = span.file;
    this.text = span.file.text.slice(0, span.end);
    this.edition = edition;
    this.nesting = new Nesting(span.file, this.problems);
  }

  run(): Tokenized {
    const { text, nesting } = this;
    const scanner = scannerFor(text);
    let offset = this.span.start === 0 ? preambleLength(text) : this.span.start;
    for (;;) {
      while (offset < text.length && isWhitespace(text.charCodeAt(offset))) offset++;
      scanner.index = offset;
      const lexeme = offset < text.length ? scanner.next() : undefined;
      if (!lexeme) break;
      offset =
        this.problems.length < MAX_PROBLEMS ? this.accept(lexeme.type, lexeme.text, offset) : this.giveUp(offset);
    }
    const unfinished = this.unfinished || nesting.depth > 0;
    nesting.abandonTo(0);
    return {
      group: createGroup('{', nesting.trees, this.span),
      queries: this.queries,
      problems: this.problems,
      unfinished,
    };
  }

  /** Takes in one lexeme, and gives the offset at which to go on. */
  private accept(lexeme: Lexeme, text: string, start: number): number {
    const end = start + text.length;
    switch (lexeme) {
      case 'name':
        return this.name(text, start);
      case 'rawName':
        return this.push('name', text.slice(2), start, end);
      case 'open':
        return this.open(text as Delimiter, start);
      case 'close':
        this.nesting.close(text, start);
        return end;
      case 'separator':
      case 'punctuation':
        return text === '?' && this.isQuery(start, start)
          ? this.query(start)
          : this.push('punctuation', text, start, end);
      case 'joint':
      case 'int':
      case 'float':
      case 'char':
      case 'byte':
      case 'lifetime':
        return this.push(lexeme, text, start, end);
      case 'string':
      case 'rawString':
        return this.string(text, start);
      case 'lineComment':
        return this.isQuery(start, start + 2) ? this.query(start + 2) : this.comment(start, end);
      case 'blockComment': {
        const closed = blockCommentEnd(this.text, end);
        return closed === undefined ? this.unterminated('comment', 'E0758', start, end) : this.comment(start, closed);
      }
      case 'stray':
        return this.stray(start);
    }
  }

  private push(kind: Token['kind'], text: string, start: number, end: number): number {
    this.nesting.trees.push({ kind, text, file: this.file, start, end, expandedFrom: undefined, mark: undefined });
    return end;
  }

  private name(text: string, start: number): number {
    const end = start + text.length;
    if (!isAscii(text)) {
      const valid = validNamePrefix(text);
      return valid === '' ? this.stray(start) : this.push('name', valid.normalize(), start, start + valid.length);
    }
    const keyword = isKeyword(text, this.edition) || (text === 'dyn' && BOUND_AHEAD.test(this.text.slice(end)));
    return this.push(keyword ? 'keyword' : 'name', text, start, end);
  }

  private open(delimiter: Delimiter, start: number): number {
    if (this.nesting.depth < MAX_NESTING) {
      this.nesting.open(delimiter, start);
      return start + 1;
    }
    const reported = this.problems.length;
    this.nesting.abandonTo(0);
    this.nesting.trees.pop();
    this.problems.length = reported;
    this.report(`delimiters are nested more than ${MAX_NESTING} deep; the rest is not read`, start, start + 1);
    return this.text.length;
  }

  private string(opening: string, start: number): number {
    const from = start + opening.length;
    const end = stringEnd(this.text, opening, from);
    if (end === undefined) return this.unterminated('string', opening.includes('r') ? 'E0748' : 'E0765', start, from);
    const kind = opening[0] === 'b' ? 'byte-string' : opening[0] === 'c' ? 'c-string' : 'string';
    return this.push(kind, this.text.slice(start, end), start, end);
  }

  /** A doc comment is an attribute, but only a macro's pattern can tell. */
  private comment(start: number, end: number): number {
    if (!this.nesting.inMacro) return end;
    const written = this.text.slice(start, end);
    if (!DOC_COMMENT.test(written)) return end;
    const span = { file: this.file, start, end };
    const content = JSON.stringify(written[1] === '*' ? written.slice(3, -2) : written.slice(3));
    const meta = [
      createToken('name', 'doc', span),
      createToken('punctuation', '=', span),
      createToken('string', content, span),
    ];
    this.push('punctuation', '#', start, end);
    if (written[2] === '!') this.push('punctuation', '!', start, end);
    this.nesting.trees.push(createGroup('[', meta, span));
    return end;
  }

  private isQuery(lineStart: number, marker: number): boolean {
    return this.text.startsWith('?-', marker) && indentationBefore(this.text, lineStart) !== undefined;
  }

  private query(start: number): number {
    const end = lineEnd(this.text, start);
    this.queries.push(readQueryLine(this.file, start, end));
    return end;
  }

  private unterminated(what: string, code: string, start: number, end: number): number {
    this.unfinished = true;
    this.problems.push({ message: `this ${what} is never closed`, span: { file: this.file, start, end }, code });
    return this.text.length;
  }

  private stray(start: number): number {
    const code = this.text.codePointAt(start) ?? 0;
    const character = String.fromCodePoint(code);
    const end = start + character.length;
    const previous = this.problems.at(-1);
    if (previous?.span.end === start) {
      this.problems[this.problems.length - 1] = { ...previous, span: { ...previous.span, end } };
      return end;
    }
    const invisible = /[\p{C}\p{Z}]/u.test(character);
    const shown = invisible ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `\`${character}\``;
    this.report(`unexpected character ${shown}`, start, end);
    return end;
  }

  private giveUp(offset: number): number {
    this.report('too many syntax errors; the rest is not read', offset, offset + 1);
    return this.text.length;
  }

  private report(message: string, start: number, end: number): void {
    this.problems.push({ message, span: { file: this.file, start, end } });
  }
}

/** A byte-order mark and a shebang line; `#![` starts an attribute instead. */
function preambleLength(text: string): number {
  const start = text.startsWith('\uFEFF') ? 1 : 0;
  return text.startsWith('#!', start) && !/^\s*\[/.test(text.slice(start + 2)) ? lineEnd(text, start) : start;
}
