// V8's defaults suit a server that runs for days. In a job of a second or so, its optimizing compiler takes more time
// than it gives back, most of it on inlining and on passes that this code gains little from.
import type { Job } from '../cli/job.ts';

/** Each is on by default. */
const SWITCHED_OFF = [
  'turbo-inlining',
  'turbo-inline-array-builtins',
  'turbo-loop-peeling',
  'turbo-loop-variable',
  'turbo-escape',
  'turbo-load-elimination',
  'turbo-store-elimination',
  'turbo-move-optimization',
  'turbo-splitting',
  'parallel-scavenge',
  // Each change of mind about where to allocate throws optimized code away.
  'allocation-site-pretenuring',
];

/** A shorter job is over before anything is optimized, and would not win back the time that tuning takes. */
const LEAST_CHARACTERS = 6000;

/** The flags are V8's private affair, so only the version that they were measured on gets them. */
const TUNED_VERSION = /^11\./;

function isWorthTuning({ files, packages }: Job): boolean {
  const characters = files.reduce((sum, { text }) => sum + text.length, 0);
  return (characters >= LEAST_CHARACTERS || Boolean(packages?.length)) && TUNED_VERSION.test(process.versions.v8);
}

/** The flags are put back afterwards: a thread that starts under other flags cannot use the saved bytecode. */
export async function withTunedEngine<T>(job: Job, work: () => T): Promise<T> {
  if (!isWorthTuning(job)) return work();
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(SWITCHED_OFF.map((flag) => `--no-${flag}`).join(' '));
  try {
    return work();
  } finally {
    setFlagsFromString(SWITCHED_OFF.map((flag) => `--${flag}`).join(' '));
  }
}
