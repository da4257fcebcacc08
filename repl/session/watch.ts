// Noticing that a loaded file has been saved.
import { statSync, unwatchFile, watchFile } from 'node:fs';
import type { SourceFile } from '../../lang/text/span.ts';
import { InputError } from '../failure.ts';
import { readSource } from './files.ts';

const POLL_MILLISECONDS = 150;

/** The file as it is now, if that differs. One that is gone or unreadable, as in the middle of a save, has not changed. */
export function savedSince(file: SourceFile): SourceFile | undefined {
  try {
    const now = statSync(file.path).isFile() ? readSource(file.path) : file;
    return now.text === file.text ? undefined : now;
  } catch (error) {
    if (error instanceof InputError || (error instanceof Error && 'code' in error)) return undefined;
    throw error;
  }
}

/** Paths are polled, since an editor that saves by renaming leaves a watched file behind. It gives the way to stop. */
export function watchPaths(paths: readonly string[], onChange: () => void): () => void {
  const distinct = new Set(paths);
  for (const path of distinct) watchFile(path, { interval: POLL_MILLISECONDS }, onChange);
  return () => {
    for (const path of distinct) unwatchFile(path, onChange);
  };
}
