import { distance } from 'fastest-levenshtein';

/** The candidate that `written` most likely misspells: a third of its letters may be wrong. */
export function nearestName(written: string, candidates: Iterable<string>): string | undefined {
  return nearestWithin(Math.floor(written.length / 3), written, candidates);
}

/** Few keywords fit in any one place, so even a word of two letters may have one wrong. */
export function nearestKeyword(written: string, keywords: Iterable<string>): string | undefined {
  return written.length === 2 ? nearestWithin(1, written, keywords) : nearestName(written, keywords);
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const near = nearestName(name, candidates);
  return near && `did you mean \`${near}\`?`;
}

function nearestWithin(mostEdits: number, written: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let limit = mostEdits;
  for (const candidate of candidates) {
    if (candidate === written || Math.abs(candidate.length - written.length) > limit) continue;
    const edits = editsBetween(written.toLowerCase(), candidate.toLowerCase());
    if (edits > limit) continue;
    nearest = candidate;
    limit = edits - 1;
  }
  return nearest;
}

/** Two swapped letters count as one edit, and case as none. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}
