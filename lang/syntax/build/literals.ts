import type { Expr, Literal, Name } from '../ast.ts';
import { refuse } from '../engine/refusal.ts';
import type { Token } from '../tokens.ts';

const NUMBER = /^(0x[\da-fA-F]*|0[ob]\d*|\d+(?:\.\d*)?(?:[eE][+-]?\d+)?)(.*)$/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F][\da-fA-F_]*)\}|\n\s*|(.))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

export function expression(token: Token): Expr {
  return { kind: 'literal', literal: literalOf(token), span: token };
}

function literalOf({ kind, text }: Token): Literal {
  switch (kind) {
    case 'int':
    case 'float': {
      const [, value = text, suffix] = NUMBER.exec(text.replaceAll('_', '')) ?? [];
      return { kind, value, suffix: suffix || undefined };
    }
    case 'char':
    case 'byte':
      return { kind, value: resolveEscapes(text.slice(text.indexOf("'") + 1, -1)), suffix: undefined };
    case 'string':
    case 'byte-string':
    case 'c-string': {
      const quote = text.indexOf('"');
      const content = text.slice(quote + 1, text.lastIndexOf('"')).replaceAll('\r\n', '\n');
      return { kind, value: text.slice(0, quote).includes('r') ? content : resolveEscapes(content), suffix: undefined };
    }
    default:
      return { kind: 'bool', value: text, suffix: undefined };
  }
}

function resolveEscapes(content: string): string {
  return content.replace(ESCAPE, (written, byte?: string, unicode?: string, character?: string) => {
    const digits = byte ?? unicode;
    if (digits === undefined) return character === undefined ? '' : (ESCAPED[character] ?? character);
    const code = Number.parseInt(digits.replaceAll('_', ''), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : written;
  });
}

export function abi(written: Expr): string {
  const isString = written.kind === 'literal' && written.literal.kind === 'string';
  return isString ? written.literal.value : refuse('expected an ABI such as `"C"`', written.span);
}

/** The fields named after a dot: in `t.0.1` the lexer saw the number `0.1`. */
export function tupleIndices(written: Expr): readonly Name[] {
  const { span } = written;
  const isNumber = written.kind === 'literal' && (written.literal.kind === 'int' || written.literal.kind === 'float');
  if (!isNumber || !/^\d+(\.\d+)?$/.test(written.literal.value)) refuse('expected the name or number of a field', span);
  let start = span.start;
  return written.literal.value.split('.').map((text) => {
    const name = {
      text,
      span: { file: span.file, start, end: start + text.length, expandedFrom: span.expandedFrom },
      mark: undefined,
    };
    start += text.length + 1;
    return name;
  });
}

export function tupleIndex(written: Expr): Name {
  const [name, another] = tupleIndices(written);
  return name && !another ? name : refuse('expected the name or number of a field', written.span);
}
