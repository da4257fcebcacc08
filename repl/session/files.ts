import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { HOW_TO_RAISE_LIMITS, limitOn } from '../../lang/limits.ts';
import type { SourceFile } from '../../lang/text/span.ts';
import { whenReady } from '../blocking.ts';
import { errorCode, InputError } from '../failure.ts';

const CHUNK_BYTES = 1 << 16;

const REASONS = new Map<unknown, string>([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission denied'],
]);

function readAll(descriptor: number): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limitOn('fileMegabytes') * 2 ** 20; ) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const size = whenReady(() => readSync(descriptor, chunk));
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, size));
    total += size;
  }
  throw new Error(`it is larger than ${limitOn('fileMegabytes')} MB; ${HOW_TO_RAISE_LIMITS}`);
}

function readPath(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    return readAll(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function decode(bytes: Buffer): string {
  const marked = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
  if (marked || bytes.subarray(0, 2).includes(0)) throw new Error('it is UTF-16 or binary, and Rust source is UTF-8');
  const text = bytes.toString('utf8');
  if (text.includes('\ufffd') && !Buffer.from(text).equals(bytes)) throw new Error('it is not valid UTF-8');
  return text;
}

function source(path: string, read: () => Buffer): SourceFile {
  try {
    return { path, text: decode(read()) };
  } catch (error) {
    const reason = REASONS.get(errorCode(error)) ?? (error instanceof Error ? error.message : error);
    throw new InputError(`cannot read ${path}: ${reason}`);
  }
}

export function readSource(path: string): SourceFile {
  return source(path, () => readPath(path));
}

/** A file named on the command line, where `-` is standard input. */
export function readOperand(path: string): SourceFile {
  return path === '-' ? source('<stdin>', () => readAll(0)) : readSource(path);
}

export function readIfPresent(path: string): SourceFile | undefined {
  return existsSync(path) ? readSource(path) : undefined;
}
