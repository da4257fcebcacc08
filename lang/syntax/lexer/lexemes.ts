// The lexical grammar: what a stretch of characters is, before nesting is considered.
import moo from 'moo';
import type { Edition } from '../tokens.ts';

// Every non-ASCII character passes for a letter here, because Unicode classes are slow to compile. See `validNamePrefix`.
const LETTER = 'A-Za-z_\\u0080-\\uffff';
const NAME = `[${LETTER}][${LETTER}0-9]*`;
const SUFFIX = `(?:${NAME})?`;
const DIGITS = '[0-9][0-9_]*';
const EXPONENT = '[eE][+-]?_*[0-9][0-9_]*';
const QUOTED_CHARACTER = String.raw`'(?:[^'\\\n]|[\ud800-\udbff][\udc00-\udfff]|\\[^\n][^'\n]{0,12})'`;

const lexemeRules = () =>
  ({
    open: ['(', '[', '{'],
    close: [')', ']', '}'],
    separator: [',', ';'],
    rawString: /[bc]?r#*"/,
    string: /[bc]?"/,
    byte: new RegExp(`b${QUOTED_CHARACTER}`),
    rawName: new RegExp(`r#${NAME}`),
    name: new RegExp(NAME),
    lineComment: /\/\/[^\n]*/,
    blockComment: /\/\*/,
    joint: />(?=[>=])|<(?=<(?!=))|&(?=&)|\|(?=\|)/,
    punctuation: /::|->|=>|\.\.[.=]?|<<=|[-+*/%^&|=!<]=?|[>.:#$?@~]/,
    float: new RegExp(
      `${DIGITS}(?:(?:\\.${DIGITS}(?:${EXPONENT})?|${EXPONENT})${SUFFIX}|\\.(?![.${LETTER}])|f(?:16|32|64|128)\\b)`,
    ),
    int: new RegExp(`[0-9][${LETTER}0-9]*`),
    char: new RegExp(QUOTED_CHARACTER),
    lifetime: new RegExp(`'(?:r#)?${NAME}`),
    stray: { match: /[\s\S]/, lineBreaks: true },
  }) satisfies moo.Rules;

export type Lexeme = keyof ReturnType<typeof lexemeRules>;

/** moo's lexer, with its position exposed: nested comments and raw strings are not regular, and are skipped by hand. */
export interface Scanner {
  index: number;
  reset(text: string): unknown;
  next(): { readonly type: Lexeme; readonly text: string } | undefined;
}

let scanner: Scanner | undefined;

export function scannerFor(text: string): Scanner {
  scanner ??= moo.compile(lexemeRules()) as moo.Lexer & Scanner;
  scanner.reset(text);
  return scanner;
}

const KEYWORDS_SINCE: readonly (readonly [Edition, string])[] = [
  [
    2015,
    '_ as break const continue crate else enum extern false fn for if impl in let loop match mod move mut pub ref',
  ],
  [2015, 'return self Self static struct super trait true type unsafe use where while'],
  [2015, 'abstract become box do final macro override priv typeof unsized virtual yield'],
  [2018, 'async await dyn try'],
  [2024, 'gen'],
];

let firstEditions: ReadonlyMap<string, Edition> | undefined;

export function isKeyword(text: string, edition: Edition): boolean {
  firstEditions ??= new Map(KEYWORDS_SINCE.flatMap(([since, words]) => words.split(' ').map((word) => [word, since])));
  const since = firstEditions.get(text);
  return since !== undefined && since <= edition;
}

export function isWhitespace(code: number): boolean {
  if (code <= 32) return code === 32 || (code >= 9 && code <= 13);
  return code >= 0x85 && (code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029);
}

export function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 127) return false;
  return true;
}

/** The longest start of `text` that is an identifier. */
export function validNamePrefix(text: string): string {
  return /^[\p{XID_Start}_]\p{XID_Continue}*/u.exec(text)?.[0] ?? '';
}

/** The offset after the comment whose opening ends at `from`, if it is closed. */
export function blockCommentEnd(text: string, from: number): number | undefined {
  const marker = /\/\*|\*\//g;
  marker.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const found = marker.exec(text);
    if (!found) return undefined;
    depth += found[0] === '/*' ? 1 : -1;
  }
  return marker.lastIndex;
}

/** The offset after the string that `opening`, such as `b"` or `r#"`, starts, if it is closed. */
export function stringEnd(text: string, opening: string, from: number): number | undefined {
  if (opening.includes('r')) {
    const closing = `"${opening.replace(/[^#]/g, '')}`;
    const found = text.indexOf(closing, from);
    return found < 0 ? undefined : found + closing.length;
  }
  for (let index = from; index < text.length; index += text[index] === '\\' ? 2 : 1) {
    if (text[index] === '"') return index + 1;
  }
  return undefined;
}
