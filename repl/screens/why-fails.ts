// The reasons for `no` and for `overflow`.
import { type Cause, type CauseSet, type ProofNode, RULES, type Runaway, type Turn } from '../../solver/index.ts';
import { roleOf } from '../session/roles.ts';
import { authorsNotes, causeText } from './cause.ts';
import { clipped, hanging, placeOf, withNote, wrap } from './layout.ts';
import { faint, type Line, line } from './text.ts';
import { after, chain, clauseLines, listed, type Remark, show, type View } from './view.ts';

const NOTE_ROWS = 3;

function roleLines(cause: Cause, { width }: View): Line[] {
  const role = roleOf(cause);
  return role ? withNote(wrap(`in ${role.text}`, width), role.span && placeOf(role.span), width) : [];
}

/** The way from `Vec<T>: Send` to `T: Send` leads through types that no user has heard of. */
function isLibraryInternal({ node }: Turn, index: number, turns: readonly Turn[]): boolean {
  const isOpened = ({ node: { goal }, attempt }: Turn) => {
    const [self] = goal.args;
    return attempt.clause.rule === 'Auto-Trait-From-Fields' && self?.kind === 'adt' && !self.head.span;
  };
  const [above, self] = [turns[index - 1], node.goal.args[0]];
  const isOwn = self?.kind === 'adt' && self.head.span !== undefined;
  return above !== undefined && isOpened(above) && !isOwn;
}

function routeLines({ turns }: Cause, view: View): Line[] {
  const above = turns.filter((...each) => !isLibraryInternal(...each)).map(({ node }) => node);
  const stop = above.find((node) => view.reply.isBlamed(node));
  const remark = stop && { on: stop, text: `${view.reply.solverName} stops here` };
  return viaLines(above, view, remark);
}

function viaLines(nodes: readonly ProofNode[], view: View, remark?: Remark): Line[] {
  return nodes.length > 0 ? after('via ', view, (inner) => chain(nodes, inner, remark)) : [];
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
  const isAdvised = folded.some(({ aside }) => aside === 'not-recommended');
  const text = isAdvised ? 'marked do_not_recommend, or for other kinds of type' : 'for other arities or kinds of type';
  return wrap(faint(`the other impls are ${text}`), width);
}

export function whyFails(view: View): Line[] {
  const sets = view.reply.explanation.causeSets;
  if (sets.length === 0) return wrap('each bound can hold alone, but no types meet them all', view.width);
  const shown = sets.filter(({ aside }) => !aside);
  return [
    ...listed(shown, (set, index) =>
      after(shown.length > 1 ? `${index + 1}. ` : '', view, (inner) => setLines(set, index === 0, inner)),
    ),
    ...foldedLines(
      sets.filter((set) => set.aside),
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
  const ending = kind === 'cycle' ? `${show(last.goal, view).text} again` : turns.length > 0 ? '…' : '';
  return [
    ...wrap(`${RUNAWAYS[kind]}:`, view.width),
    ...after('  ', view, (inner) => chain(round, inner, undefined, ending)),
    ...viaLines(
      lead.map(({ node }) => node),
      view,
    ),
    ...listed(distinct, (attempt) => clauseLines(attempt, view)),
  ];
}
