// Names typed at the prompt, outside any goal.
import type { Lookup } from '../load/lookup.ts';
import type { Workspace } from '../load/workspace.ts';
import { scalars } from '../terms/leaves.ts';
import { didYouMean } from '../text/near-name.ts';
import { declarationsOf } from './load.ts';
import { RELATION_NAMES } from './lower/goals.ts';

/** What a word of a goal may be. */
export function chalkNames(workspace: Workspace): string[] {
  const keywords = ['forall', 'exists', 'compatible', ...RELATION_NAMES];
  return [...declarationsOf(workspace).items.keys(), ...scalars.keys(), ...keywords];
}

/** What `Name` or `Trait::Name` stands for. */
export function lookupChalkName(workspace: Workspace, text: string): Lookup {
  const { items } = declarationsOf(workspace);
  const [name = '', ...members] = text.trim().split('::');
  const item = items.get(name) ?? scalars.get(name);
  const assocTypes = item?.kind === 'trait' ? item.assocTypes : [];
  const found = members.length === 0 ? item : assocTypes.find((each) => each.name === members.join('::'));
  if (found) return { kind: 'found', items: [found] };
  const span = { file: { path: '<path>', text }, start: 0, end: text.length };
  const problem = { span, message: `cannot find \`${text.trim()}\``, help: didYouMean(name, items.keys()) };
  return { kind: 'problems', problems: [problem] };
}
