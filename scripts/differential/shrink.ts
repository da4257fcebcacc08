import { readFileSync } from 'node:fs';
import type { Case } from './code.ts';
import { type Disagreement, disagreements } from './compare.ts';
import { record } from './oracle.ts';

/** The item without each of its where-clauses in turn. */
function withFewerBounds(item: string): string[] {
  const [, head, bounds = '', tail] = /^(.*) where (.*?)( \{.*\})$/.exec(item) ?? [];
  const list = splitAtTopLevel(bounds);
  return list.map((_, dropped) => {
    const kept = list.filter((_, i) => i !== dropped);
    return `${head}${kept.length > 0 ? ` where ${kept.join(', ')}` : ''}${tail}`;
  });
}

function splitAtTopLevel(text: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  for (const piece of text.split(', ').filter(Boolean)) {
    parts.push(depth > 0 ? `${parts.pop()}, ${piece}` : piece);
    depth += (piece.match(/[<([]/g)?.length ?? 0) - (piece.match(/(?<!-)>|[)\]]/g)?.length ?? 0);
  }
  return parts;
}

/** Removes items and where-clauses for as long as the same disagreement remains, and records the result in `file`. */
export function shrink(items: readonly string[], { row, solver, expected, found }: Disagreement, file: string): Case {
  const goals = [row.goal];
  const stillDisagrees = (candidate: readonly string[]): boolean => {
    const rows = record({ items: candidate, goals }, file);
    const now = rows ? disagreements(readFileSync(file, 'utf8'), rows) : [];
    return now.some((other) => other.solver === solver && other.expected === expected && other.found === found);
  };
  let kept = items;
  for (const chunk of [8, 3, 1]) {
    for (let end = kept.length; end > 0; end -= chunk) {
      const fewer = [...kept.slice(0, Math.max(0, end - chunk)), ...kept.slice(end)];
      if (stillDisagrees(fewer)) kept = fewer;
    }
  }
  for (let i = 0; i < kept.length; ) {
    const simpler = withFewerBounds(kept[i] ?? '')
      .map((item) => kept.with(i, item))
      .find(stillDisagrees);
    if (simpler) kept = simpler;
    else i++;
  }
  record({ items: kept, goals }, file);
  return { items: kept, goals };
}
