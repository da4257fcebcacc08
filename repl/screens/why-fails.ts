// The reasons for `no` and for `overflow`.
import { type Cause, type CauseSet, RULES, type Runaway } from '../../solver/index.ts';
import { roleOf } from '../session/roles.ts';
import { authorsNotes, causeText } from './cause.ts';
import { clipped, hanging, placeOf, withNote, wrap } from './layout.ts';
import { faint, type Line, line } from './text.ts';
import { after, chain, clauseLines, listed, type View } from './view.ts';

const NOTE_ROWS = 3;

function roleLines(cause: Cause, { width }: View): Line[] {
  const role = roleOf(cause);
  return role ? withNote(wrap(`in ${role.text}`, width), role.span && placeOf(role.span), width) : [];
}

function routeLines({ path }: Cause, view: View): Line[] {
  const above = path.slice(0, -1);
  if (above.length === 0) return [];
  const stop = above.find((node) => view.reply.isBlamed(node));
  const remark = stop && { on: stop, text: `${view.reply.solverName}'s message stops here` };
  return hanging(faint('via '), chain(above, view, remark), view.width);
}

/** Only the likeliest set has room for more than its leaves, and only its first leaf for the whole story. */
function setLines({ causes }: CauseSet, inFull: boolean, view: View): Line[] {
  const leaves = listed(causes, (cause, index) => [
    ...wrap(line(index > 0 ? 'and ' : '', causeText(cause, view.options)), view.width),
    ...(inFull ? roleLines(cause, view) : []),
  ]);
  const [first] = causes;
  if (!inFull || !first) return leaves;
  const notes = authorsNotes(first).flatMap((note) =>
    hanging(faint('note: '), note.replace(/\s*\n\s*/g, ' '), view.width),
  );
  return [...leaves, ...routeLines(first, view), ...clipped(notes, NOTE_ROWS, '')];
}

function foldedLines(folded: readonly CauseSet[], { width }: View): Line[] {
  if (folded.length === 0) return [];
  const isAdvised = folded.some(({ discouraged }) => discouraged);
  const text = isAdvised ? 'marked do_not_recommend, or for other kinds of type' : 'for other arities or kinds of type';
  return wrap(faint(`the other impls are ${text}`), width);
}

export function whyFails(view: View): Line[] {
  const sets = view.reply.explanation.causeSets;
  if (sets.length === 0) return wrap('each bound can hold alone, but no types meet them all', view.width);
  const isShown = ({ wrongShape, discouraged }: CauseSet, index: number) => index === 0 || !(wrongShape || discouraged);
  const shown = sets.filter(isShown);
  return [
    ...listed(shown, (set, index) =>
      after(shown.length > 1 ? `${index + 1}. ` : '', view, (inner) => setLines(set, index === 0, inner)),
    ),
    ...foldedLines(
      sets.filter((set) => !shown.includes(set)),
      view,
    ),
  ];
}

const RUNAWAYS: Record<Runaway['kind'], string> = {
  cycle: RULES['inductive-cycle'],
  growth: 'each round asks the same of a larger type, without end',
  depth: RULES['depth-limit'],
};

export function whyOverflows(view: View): Line[] {
  const runaway = view.reply.explanation.runaway();
  if (!runaway) return [];
  const { kind, lead, turns, last } = runaway;
  const round = [...turns.map(({ node }) => node), ...(kind === 'cycle' ? [] : [last])];
  const attempts = turns.map(({ attempt }) => attempt);
  const distinct = attempts.filter(
    (each, index) => attempts.findIndex(({ clause }) => clause === each.clause) === index,
  );
  const ending = kind === 'cycle' ? line(' → ', chain([last], view)) : turns.length > 0 ? ' → …' : '';
  return [
    ...wrap(`${RUNAWAYS[kind]}:`, view.width),
    ...hanging('  ', line(chain(round, view), ending), view.width),
    ...(lead.length > 0 ? hanging(faint('via '), chain(lead, view), view.width) : []),
    ...listed(distinct, (attempt) => clauseLines(attempt, view)),
  ];
}
