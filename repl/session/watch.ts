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

/** Tells of each save once. Paths are polled, since an editor that saves by renaming leaves a watched file behind. */
export class SaveWatcher {
  private readonly seen = new Map<string, SourceFile>();

  constructor(private readonly onSave: () => void) {}

  /** Watches these files from now on, and no others. */
  follow(files: readonly SourceFile[]): void {
    const paths = new Set(files.map(({ path }) => path));
    for (const path of this.seen.keys()) {
      if (paths.has(path)) continue;
      this.seen.delete(path);
      unwatchFile(path, this.look);
    }
    const count = this.seen.size;
    for (const file of files) {
      if (this.seen.has(file.path)) continue;
      this.seen.set(file.path, file);
      watchFile(file.path, { interval: POLL_MILLISECONDS }, this.look);
    }
    // A file may have been saved between its reading and now.
    if (this.seen.size > count) this.look();
  }

  private readonly look = (): void => {
    const saved = [...this.seen.values()].flatMap((file) => savedSince(file) ?? []);
    for (const file of saved) this.seen.set(file.path, file);
    if (saved.length > 0) this.onSave();
  };
}
