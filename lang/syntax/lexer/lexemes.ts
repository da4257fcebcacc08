// The lexical grammar: what a stretch of characters is, before nesting is considered.
import type { Edition } from '../editions.ts';

// Every non-ASCII character passes for a letter here, because Unicode classes are slow to compile. See `unicodeNameAt`.
const LETTER = 'A-Za-z_\\u0080-\\uffff';
const NAME = `[${LETTER}][${LETTER}0-9]*`;
const SUFFIX = `(?:${NAME})?`;
const DIGITS = '[0-9][0-9_]*';
const EXPONENT = '[eE][+-]?_*[0-9][0-9_]*';
const QUOTED_CHARACTER = String.raw`'(?:[^'\\\n]|[\ud800-\udbff][\udc00-\udfff]|\\[^\n][^'\n]{0,12})'`;
const FLOAT = `${DIGITS}(?:(?:\\.${DIGITS}(?:${EXPONENT})?|${EXPONENT})${SUFFIX}|\\.(?![.${LETTER}])|f(?:16|32|64|128)\\b)`;

/** All but plain names and punctuation, in the order that they are tried. A string or comment is only its opening. */
const PATTERNS = [
  ['lineComment', '/', '//[^\\n]*'],
  ['blockComment', '/', '/\\*'],
  ['string', '"bcr', '[bc]?(?:r#*)?"'],
  ['byte', 'b', `b${QUOTED_CHARACTER}`],
  ['rawName', 'r', `r#${NAME}`],
  ['float', '0123456789', FLOAT],
  ['int', '0123456789', `[0-9][${LETTER}0-9]*`],
  ['char', "'", QUOTED_CHARACTER],
  ['lifetime', "'", `'(?:r#)?${NAME}`],
] as const;

export interface Lexeme {
  readonly kind: (typeof PATTERNS)[number][0];
  readonly end: number;
}

const RULES = PATTERNS.map(([kind, firsts, source]) => ({ kind, firsts, pattern: new RegExp(source, 'y') }));

export function lexemeAt(text: string, start: number): Lexeme | undefined {
  const first = text.charAt(start);
  for (const { kind, firsts, pattern } of RULES) {
    if (!firsts.includes(first)) continue;
    pattern.lastIndex = start;
    if (pattern.test(text)) return { kind, end: pattern.lastIndex };
  }
  return undefined;
}

/** What a character may start. Names and punctuation are most of any text, so they are read without a pattern. */
export enum Start {
  other,
  space,
  letter,
  digit,
  open,
  close,
  /** Punctuation that is never part of something longer. */
  single,
  operator,
}

const STARTS = new Uint8Array(128);
for (const [start, characters] of [
  [Start.space, ' \t\n\v\f\r'],
  [Start.letter, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_'],
  [Start.digit, '0123456789'],
  [Start.open, '([{'],
  [Start.close, ')]}'],
  [Start.single, ',;#$@~'],
  [Start.operator, ':.<>=!+-*/%^&|?'],
] as const) {
  for (let index = 0; index < characters.length; index++) STARTS[characters.charCodeAt(index)] = start;
}

const OTHER_SPACES = [0x85, 0x200e, 0x200f, 0x2028, 0x2029];

export function startOf(code: number): Start {
  if (code < 128) return STARTS[code] as Start;
  return OTHER_SPACES.includes(code) ? Start.space : Start.letter;
}

/** Where the ASCII letters and digits from this offset end. */
export function asciiNameEnd(text: string, start: number): number {
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= 128 || (STARTS[code] !== Start.letter && STARTS[code] !== Start.digit)) break;
  }
  return end;
}

/** Whether the operator at this offset is the first half of `>>`, `>=`, `<<`, `&&` or `||`. */
export function isJoint(text: string, start: number): boolean {
  if (start + 1 >= text.length) return false;
  const first = text.charAt(start);
  const second = text.charAt(start + 1);
  if (first === '>') return second === '>' || second === '=';
  return first === second && (first === '&' || first === '|' || (first === '<' && text[start + 2] !== '='));
}

const LONG_OPERATORS = ':: -> => ... ..= <<= .. -= += *= /= %= ^= &= |= == != <='.split(' ');

/** The longest operator at this offset. */
export function operatorAt(text: string, start: number): string {
  if (start + 1 < text.length && startOf(text.charCodeAt(start + 1)) === Start.operator) {
    for (const operator of LONG_OPERATORS) if (text.startsWith(operator, start)) return operator;
  }
  return text.charAt(start);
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

/** One for each spelling: tokens then share their text, which makes it quick to compare and to look up. */
export interface Word {
  readonly text: string;
  /** The first edition in which it is a keyword, if there is one. */
  readonly keywordSince: number;
}

const NEVER = 9999;
const MOST_WORDS = 50_000;
const words = new Map<string, Word>();

function forgetNames(): void {
  words.clear();
  for (const [keywordSince, keywords] of KEYWORDS_SINCE) {
    for (const text of keywords.split(' ')) words.set(text, { text, keywordSince });
  }
}

/** The engine keeps one copy of each property name, and can tell two such strings apart without reading them. */
function asPropertyName(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

export function wordFor(text: string): Word {
  let word = words.get(text);
  if (word === undefined) {
    if (words.size === 0 || words.size > MOST_WORDS) forgetNames();
    word = words.get(text) ?? { text: asPropertyName(text), keywordSince: NEVER };
    words.set(text, word);
  }
  return word;
}

/** The identifier at this offset, which may be empty. */
export function unicodeNameAt(text: string, start: number): string {
  const pattern = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0] ?? '';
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
