import type { Item } from '../lang/syntax/ast.ts';
import type { Edition } from '../lang/syntax/editions.ts';
import { type Parsed, parseBlock, parseExpression, parseFile } from '../lang/syntax/parse.ts';
import type { Problem, SourceFile } from '../lang/text/span.ts';

export interface Coverage {
  items: number;
  bodies: number;
  readonly problems: Problem[];
}

/** Parses a file, and every body and initialiser that the product would parse only on demand. */
export function parseEverything(file: SourceFile, edition?: Edition): Coverage {
  const { items, problems } = parseFile(file, edition);
  const coverage = { items: 0, bodies: 0, problems: [...problems] };
  for (const item of items) visitItem(item, coverage);
  return coverage;
}

function visitItem(item: Item, coverage: Coverage): void {
  coverage.items++;
  if ('items' in item) for (const member of item.items ?? []) visitItem(member, coverage);
  if (item.kind === 'fn' && item.body) visitBody(parseBlock(item.body), coverage);
  if ((item.kind === 'const' || item.kind === 'static') && item.value) visitBody(parseExpression(item.value), coverage);
}

function visitBody({ node, problems }: Parsed<unknown>, coverage: Coverage): void {
  if (node) coverage.bodies++;
  coverage.problems.push(...problems);
  visitNestedItems(node, coverage);
}

/** Walks any node of a body, stopping at spans and tokens. */
function visitNestedItems(node: unknown, coverage: Coverage): void {
  if (typeof node !== 'object' || node === null || 'file' in node) return;
  if ('item' in node) visitItem(node.item as Item, coverage);
  else for (const child of Object.values(node)) visitNestedItems(child, coverage);
}
