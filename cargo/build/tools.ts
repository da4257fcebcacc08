// What is made of a crate by running the toolchain on it again: its index, its expansion, the next solver's errors.

import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { asRustdocCrate } from '../../lang/rustdoc/import/json.ts';
import { PIN_ORIGIN, withPinnedFields } from '../../lang/rustdoc/import/pin-project.ts';
import { IndexError } from '../../lang/rustdoc/index/format.ts';
import { CargoError, type CompilerError, type Gap, type IndexedCrate, type Watcher } from '../project.ts';
import { isIntact, store, writing } from './cache.ts';
import { again, idOfOutput } from './call.ts';
import { importInto, isUsable } from './import.ts';
import { errorsOf, jsonLines, type RawDiagnostic } from './messages.ts';
import { run } from './process.ts';
import type { Unit } from './units.ts';

/** Without private and hidden items, sealed traits and auto traits would go wrong. */
const RUSTDOC_FLAGS = [
  '-Zunstable-options',
  '--output-format=json',
  '--document-private-items',
  '--document-hidden-items',
];

async function withScratchFolder<T>({ entries }: Unit, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = join(entries, `scratch-${process.pid}`);
  writing(() => mkdirSync(folder, { recursive: true }));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

/** The path of the crate's text with every macro expanded. The compiler prints it even if the crate has type errors. */
export async function expansionOf(unit: Unit, { signal, progress }: Watcher): Promise<string | undefined> {
  const entry = join(unit.entries, 'expanded.rs');
  if (!isIntact(entry)) {
    progress(`expanding the macros of ${unit.name}`);
    const { stdout } = await run(again(unit, 'rustc', ['-Zunpretty=expanded']), signal);
    if (!stdout) return undefined;
    store(entry, stdout);
  }
  return entry;
}

export async function nextSolverErrors(unit: Unit, { signal, progress }: Watcher): Promise<CompilerError[]> {
  const entry = join(unit.entries, 'next-solver.jsonl');
  if (!isIntact(entry)) {
    progress(`checking ${unit.name} with the next solver`);
    const flags = ['-Znext-solver=globally', '--emit=metadata', '--error-format=json', '--verbose', '--out-dir'];
    const result = await withScratchFolder(unit, (folder) => run(again(unit, 'rustc', [...flags, folder]), signal));
    if (!result.succeeded && !result.stderr.includes('"level":"error')) {
      throw new CargoError(`rustc failed on ${unit.name} with the next solver: ${result.stderr.slice(0, 400).trim()}`);
    }
    store(entry, result.stderr);
  }
  return errorsOf(jsonLines<RawDiagnostic>(readFileSync(entry, 'utf8')), unit.command.folder, unit.packageFolder);
}

type Documented = { readonly json: string } | { readonly failure: string };

function document(unit: Unit, signal: AbortSignal | undefined): Promise<Documented> {
  return withScratchFolder(unit, async (folder) => {
    const { succeeded, stderr } = await run(again(unit, 'rustdoc', [...RUSTDOC_FLAGS, '-o', folder]), signal);
    if (succeeded) return { json: readFileSync(join(folder, `${unit.name}.json`), 'utf8') };
    return { failure: /^error.*/m.exec(stderr)?.[0] ?? 'it gave no reason' };
  });
}

const indexPath = ({ entries }: Unit) => join(entries, 'index');
const failurePath = ({ entries }: Unit) => join(entries, 'rustdoc-failure');

/** Imports crates in order, while rustdoc works ahead on the next few. */
export class Indexer {
  readonly indexed: IndexedCrate[] = [];
  readonly gaps: Gap[] = [];
  private readonly documenting = new Map<Unit, Promise<Documented>>();
  private readonly ended = new AbortController();

  constructor(
    private readonly units: readonly Unit[],
    private readonly watcher: Watcher,
  ) {}

  async run(): Promise<this> {
    const end = () => this.ended.abort(this.watcher.signal?.reason);
    this.watcher.signal?.addEventListener('abort', end);
    try {
      for (const [position, unit] of this.units.entries()) {
        if (!isUsable(indexPath(unit)) && !isIntact(failurePath(unit))) await this.build(unit, position);
        this.note(unit);
      }
      return this;
    } finally {
      this.watcher.signal?.removeEventListener('abort', end);
      end();
    }
  }

  private start(unit: Unit): Promise<Documented> {
    const job = this.documenting.get(unit) ?? document(unit, this.ended.signal);
    // Its failure is met when its turn comes, if it does.
    job.catch(() => undefined);
    this.documenting.set(unit, job);
    return job;
  }

  private async build(unit: Unit, position: number): Promise<void> {
    this.watcher.signal?.throwIfAborted();
    this.watcher.progress(`importing ${unit.name} v${unit.version} (${position + 1} of ${this.units.length})`);
    const job = this.start(unit);
    const jobs = Number(process.env.CARGO_BUILD_JOBS) || availableParallelism();
    const waiting = this.units.slice(position + 1).filter((each) => !isIntact(indexPath(each)));
    for (const next of waiting.slice(0, Math.max(0, jobs - 1))) void this.start(next);
    const result = await job;
    this.documenting.delete(unit);
    if ('json' in result) await this.import(unit, result.json);
    else store(failurePath(unit), result.failure);
  }

  private async import(unit: Unit, text: string): Promise<void> {
    const { edition, local, command } = unit;
    const readSource = (name: string) => {
      const path = resolve(command.folder, name);
      return unit.inputs.includes(path) ? readFileSync(path, 'utf8') : undefined;
    };
    const expansion = text.includes(`"${PIN_ORIGIN}"`) ? await expansionOf(unit, this.watcher) : undefined;
    try {
      const parsed = asRustdocCrate(JSON.parse(text));
      const json = expansion ? withPinnedFields(parsed, readFileSync(expansion, 'utf8')) : parsed;
      const input = { json, edition, names: local ? 'private' : 'public', readSource } as const;
      importInto(indexPath(unit), input, ({ path }) => this.indexed.find(({ id }) => id === idOfOutput(path))?.index);
    } catch (error) {
      if (!(error instanceof IndexError)) throw error;
      throw new CargoError(`cannot import ${unit.name}: ${error.message}`, 'with rustup, set RUSTUP_TOOLCHAIN=1.95');
    }
  }

  private note(unit: Unit): void {
    const { id, name, version, dependencies, root } = unit;
    if (isUsable(indexPath(unit))) this.indexed.push({ id, name, version, dependencies, index: indexPath(unit) });
    else {
      const failure = readFileSync(failurePath(unit), 'utf8');
      this.gaps.push({ file: root, reason: `${name} is not loaded, because rustdoc fails on it: ${failure}` });
    }
  }
}
