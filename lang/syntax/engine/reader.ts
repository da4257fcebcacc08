import type { Problem, Span } from '../../text/span.ts';
import type { Attribute, Item, ItemList } from '../ast.ts';
import { indentationBefore } from '../lexer/lines.ts';
import { type Group, isGroup, isToken, spanning, type TokenTree } from '../tokens.ts';
import { Refusal, refuse } from './refusal.ts';
import type { Nodes, Read, Start } from './rule.ts';
import { type Plan, planAt } from './shapes.ts';
import { syntaxError } from './syntax-error.ts';

const NO_ITEMS: ItemList = { attributes: [], items: [] };
const ITEM_START =
  /^(#|pub|fn|struct|enum|union|trait|impl|type|const|static|mod|use|extern|unsafe|async|macro_rules)$/;

/** Past this many in one list the text is hardly Rust, and wording more errors would only take time. */
const MAX_ITEM_ERRORS = 100;

/** Builds syntax trees by replaying plans on real tokens. */
export class Reader implements Read {
  readonly problems: Problem[] = [];

  /** The result, or undefined once the problem that stopped it is noted. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      this.problems.push(thrown.problem);
      return undefined;
    }
  }

  one<S extends Start>(start: S, group: Group): Nodes[S] {
    const plan = planAt(start, group.trees, 0);
    if (plan.readings === 0 || plan.length < group.trees.length)
      throw new Refusal(syntaxError(start, group, 0, ['%end']));
    return this.replay<S>(plan, group, 0);
  }

  list<S extends Start>(start: S, group: Group): Nodes[S][] {
    const { trees } = group;
    const nodes: Nodes[S][] = [];
    for (let index = 0; index < trees.length; ) {
      const plan = planAt(start, trees, index);
      const end = index + plan.length;
      if (plan.readings === 0 || (end < trees.length && !isToken(trees[end], ','))) {
        throw new Refusal(syntaxError(start, group, index, [',', '%end']));
      }
      nodes.push(this.replay<S>(plan, group, index));
      index = end + 1;
    }
    return nodes;
  }

  sequence<S extends Start>(start: S, group: Group): Nodes[S][] {
    const nodes: Nodes[S][] = [];
    for (let index = 0; index < group.trees.length; ) {
      const plan = planAt(start, group.trees, index);
      if (plan.readings === 0) throw new Refusal(syntaxError(start, group, index, []));
      nodes.push(this.replay<S>(plan, group, index));
      index += plan.length;
    }
    return nodes;
  }

  items(group: Group): ItemList {
    const { trees } = group;
    if (trees.length === 0) return NO_ITEMS;
    const attributes: Attribute[] = [];
    const items: Item[] = [];
    for (let index = 0, errors = 0; index < trees.length; ) {
      const plan = planAt('ItemOrAttribute', trees, index);
      if (plan.readings > 0) {
        const node = this.attempt(() => this.replay<'ItemOrAttribute'>(plan, group, index));
        if (node && 'kind' in node) items.push(node);
        else if (node) attributes.push(node);
        index += plan.length;
      } else if (++errors > MAX_ITEM_ERRORS) {
        this.problems.push({ message: 'too many syntax errors; the rest is not read', span: trees[index] ?? group });
        break;
      } else {
        this.problems.push(syntaxError('ItemOrAttribute', group, index, []));
        index = nextItem(trees, index, index + plan.length);
      }
    }
    return { attributes, items };
  }

  private replay<S extends Start>(plan: Plan, group: Group, offset: number): Nodes[S] {
    if (plan.readings > 1)
      refuse('this can be read in more than one way', spanOf(group, offset, offset + plan.length), 'add parentheses');
    const { trees } = group;
    const { steps } = plan;
    const stack: unknown[] = [];
    let height = 0;
    let position = 0;
    // A rule often covers the same tokens as the one before it, and then shares its span.
    let span: Span = group;
    let spanFrom = -1;
    let spanTo = -1;
    for (const { build, arity, from, to } of steps) {
      while (position < to) stack[height++] = trees[offset + position++];
      const values = stack.slice(height - arity, height);
      if (from < to && (from !== spanFrom || to !== spanTo)) {
        span = spanOf(group, offset + from, offset + to);
        spanFrom = from;
        spanTo = to;
      }
      height -= arity;
      stack[height++] = build ? build(values, span, this) : values;
    }
    return stack[0] as Nodes[S];
  }
}

function spanOf(group: Group, from: number, to: number): Span {
  const first = group.trees[from] ?? group;
  const last = group.trees[Math.min(to, group.trees.length) - 1] ?? first;
  return first === last ? first : spanning(first, last);
}

/** Where to go on after the item at `start` went wrong at `error`: past its end, or at a line that starts another. */
function nextItem(trees: readonly TokenTree[], start: number, error: number): number {
  for (let index = error; index < trees.length; index++) {
    const tree = trees[index];
    if (isToken(tree, ';')) return index + 1;
    if (isGroup(tree, '{')) return isToken(trees[index + 1], ';') ? index + 2 : index + 1;
    if (index === start || tree === undefined || tree.kind === 'group') continue;
    if (ITEM_START.test(tree.text) && indentationBefore(tree.file.text, tree.start) !== undefined) return index;
  }
  return trees.length;
}
