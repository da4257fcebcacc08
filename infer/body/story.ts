// Carries on where rustc gives up, to tell what each type that came too late turns out to be.
import { errorTerm, variable } from '../../lang/terms/leaves.ts';
import { leavesOf, replaceLeaves } from '../../lang/terms/rewrite.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import type { Diagnostic } from '../report.ts';
import { quoted } from '../trait-errors.ts';
import type { Body } from './body.ts';
import { placesOfErrors } from './errors/too-early.ts';
import { type Hindsight, Patience } from './patience.ts';

/** Each pass gets past every place whose type the one before found, so only a chain of such places needs many. */
const MOST_PASSES = 16;

export const gaveUpEarly = ({ diagnostics }: Body) => diagnostics.some((each) => placesOfErrors.has(each));

export function gatherHindsight(run: (patience: Patience) => Body): Map<object, Hindsight> {
  const hindsight = new Map<object, Hindsight>();
  for (let passes = 0, known = -1; passes < MOST_PASSES && hindsight.size > known; passes++) {
    known = hindsight.size;
    const patience = new Patience(hindsight, true);
    run(patience);
    for (const [place, found] of patience.findings()) hindsight.set(place, found);
  }
  return hindsight;
}

/** Puts what was found for the unknown in the story and the sites. Unknowns that remain in it get numbers of their own. */
export function withHindsight(diagnostic: Diagnostic, hindsight: ReadonlyMap<object, Hindsight>): Diagnostic {
  const { story, sites = [], question } = diagnostic;
  const found = hindsight.get(placesOfErrors.get(diagnostic) ?? diagnostic);
  if (!found || !story) return diagnostic;
  const taken = [story.type ?? errorTerm, ...(question?.goal.variables ?? []), ...sites.flatMap(({ types }) => types)];
  const first = new Set(taken.flatMap((term) => leavesOf(term, Has.anyVariable))).size;
  const open = leavesOf(found.type, Has.anyVariable);
  const type = replaceLeaves(found.type, Has.anyVariable, (leaf) =>
    leaf.kind === 'variable' ? variable(leaf.head.sort, first + open.indexOf(leaf)) : leaf,
  );
  const fill = (term: Term) => replaceLeaves(term, Has.variable, (leaf) => (leaf === story.type ? type : leaf));
  const known = found.known && { span: found.known, text: `this makes it ${quoted(type)}, but too late` };
  return {
    ...diagnostic,
    story: { ...story, known, type },
    sites: sites.map((site) => ({ ...site, types: site.types.map(fill) })),
  };
}
