// What typed Rust is, judged from its tokens alone: parsing is too late to decide whether Enter ends it.
import { tokenize } from '../../lang/syntax/lexer/tokenize.ts';
import { isGroup, isToken, type TokenTree } from '../../lang/syntax/tokens.ts';

const ITEM_STARTS = '# pub struct enum trait impl type mod use const static async macro_rules'.split(' ');

function tokensOf(text: string) {
  return tokenize({ file: { path: '<input>', text }, start: 0, end: text.length }, 2021);
}

/** `fn(u8): Copy` and `unsafe fn(): Send` are goals; `fn f() {}` and `m!(u8);` are items. So is a lone comment. */
function areItems(trees: readonly TokenTree[]): boolean {
  const [first, second] = trees;
  if (!first || ITEM_STARTS.some((word) => isToken(first, word))) return true;
  if (isToken(first, 'union') || isToken(first, 'auto')) return second?.kind === 'name' || isToken(second, 'trait');
  if (['fn', 'unsafe', 'extern'].some((word) => isToken(first, word))) {
    return !trees.some((tree, index) => isToken(tree, 'fn') && isGroup(trees[index + 1], '(') && index < 4);
  }
  const bang = trees.findIndex((tree) => tree.kind !== 'name' && !isToken(tree, '::'));
  return bang > 0 && isToken(trees[bang], '!') && !isToken(trees[bang + 2], ':');
}

export function classifyInput(text: string): 'items' | 'goal' {
  return areItems(tokensOf(text).group.trees) ? 'items' : 'goal';
}

/** Items end with `;` or `}`. A goal goes on only after `,`, `+` or an open delimiter. */
export function isIncomplete(text: string): boolean {
  const { group, unfinished } = tokensOf(text);
  const { trees } = group;
  const last = trees.at(-1);
  if (unfinished || !last) return unfinished;
  if (!areItems(trees)) return isToken(last, ',') || isToken(last, '+');
  const endsInnerAttribute = isToken(trees.at(-3), '#') && isToken(trees.at(-2), '!');
  return !(isToken(last, ';') || isGroup(last, '{') || endsInnerAttribute);
}
