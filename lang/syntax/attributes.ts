import type { Attribute } from './ast.ts';
import { isFragment, isGroup, isToken, spanning, type TokenTree } from './tokens.ts';

/** Reads `path tokens`, the inside of an attribute's brackets. */
export function readAttribute(meta: readonly TokenTree[]): Attribute | undefined {
  const trees = withoutFragments(meta);
  const [first, second] = trees;
  if (first === undefined) return undefined;
  if (isToken(first, 'unsafe') && isGroup(second, '(')) return readAttribute(second.trees);
  let path = '';
  let length = 0;
  for (const tree of trees) {
    if (tree.kind === 'group' || tree.text === '=') break;
    path += tree.text;
    length++;
  }
  return { path, tokens: trees.slice(length), span: spanning(first, trees.at(-1) ?? first) };
}

export function withoutFragments(trees: readonly TokenTree[]): readonly TokenTree[] {
  return trees.flatMap((tree) => (tree.kind === 'group' && isFragment(tree) ? withoutFragments(tree.trees) : tree));
}
