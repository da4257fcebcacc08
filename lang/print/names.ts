// Names for what has none of its own.
import type { ClosureDef } from '../items/definitions.ts';
import type { Sort } from '../terms/heads.ts';
import { positionOf } from '../text/span.ts';

export const UNNAMED = { type: '_', const: '_', lifetime: "'_", integer: '{integer}', float: '{float}' };

export function nthName(sort: Sort, n: number): string {
  const [letters, quote] = sort === 'lifetime' ? ['abcdefghijklmnopqrstuvwxyz', "'"] : ['TUVWXYZ', ''];
  return `${quote}${letters[n % letters.length]}${Math.floor(n / letters.length) || ''}`;
}

export function closureName({ flavor, span }: ClosureDef): string {
  const noun = flavor === 'closure' ? 'closure' : 'async block';
  if (!span) return `{${noun}}`;
  const { line, column } = positionOf(span.file, span.start);
  return `{${noun}@${span.file.path}:${line}:${column}}`;
}
