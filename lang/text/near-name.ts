import { distance } from 'fastest-levenshtein';

/** The candidate that `written` most likely misspells: a third of its letters may be wrong, or two swapped. */
export function nearestName(written: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let limit = Math.max(1, Math.floor(written.length / 3));
  for (const candidate of candidates) {
    const edits = editsBetween(written.toLowerCase(), candidate.toLowerCase());
    if (candidate === written || edits > limit || edits >= written.length) continue;
    nearest = candidate;
    limit = edits - 1;
  }
  return nearest;
}

function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}
