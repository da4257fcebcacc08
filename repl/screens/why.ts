// The reason for a verdict, in a few lines. The whole proof is in proof.ts.
import { type PrintOptions, printBounds, printTerm } from '../../lang/print/print.ts';
import { skipBinder } from '../../lang/terms/binders.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import type { Attempt, Cause, ProofNode, Verdict } from '../../solver/index.ts';
import { RULES, type RuleName } from '../../solver/index.ts';
import { isSized } from '../session/answers.ts';
import { groupsOf, inGoal } from '../session/naming.ts';
import type { Reply } from '../session/reply.ts';
import { originOf, placeOfClause, reasonFor, TERM_LENGTH } from './clause.ts';
import { commaList, hanging, prefixed, table, withNote, wrap } from './layout.ts';
import { code, faint, joined, type Line, line, plural, type Segment } from './text.ts';

const MOST_LISTED = 3;
const LONGEST_DESCENT = 200;
const UNREMARKABLE_RULES: readonly RuleName[] = ['sole-candidate', 'others-fail', 'same-result', 'all-clauses'];

interface View {
  readonly reply: Reply;
  readonly width: number;
  readonly options: PrintOptions;
}

/** A goal, the one clause in play for it, and the bound of that clause that decides it. */
interface Step {
  readonly attempt: Attempt;
  readonly needs: ProofNode;
}

const show = (term: Term, { options }: View): Segment => code(printTerm(term, options));
const inPlay = (node: ProofNode) => node.attempts.filter(({ kept, verdict }) => kept && verdict !== 'no');

function clauseLines({ clause }: Attempt, { width, options }: View): Line[] {
  return withNote(wrap(originOf(clause, options), width), placeOfClause(clause), width);
}

/** The first few, and how many others there are. */
function listed<T>(items: readonly T[], lines: (item: T, index: number) => Line[]): Line[] {
  const others = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED).flatMap(lines), ...(others > 0 ? [line(faint(`and ${others} more`))] : [])];
}

function firstWith(verdict: Verdict, nodes: readonly ProofNode[]): ProofNode | undefined {
  const matching = nodes.filter((node) => node.verdict === verdict);
  return matching.find(({ implicit }) => !implicit) ?? matching[0];
}

/** Follows the verdict down for as long as one clause is responsible for it. */
function descend(root: ProofNode): Step[] {
  const steps: Step[] = [];
  for (let node = root; steps.length < LONGEST_DESCENT; ) {
    const attempts = root.verdict === 'overflow' ? node.attempts : inPlay(node);
    const attempt = attempts.find(({ verdict }) => verdict === root.verdict);
    const needs = attempt && firstWith(root.verdict, attempt.subgoals);
    if (!attempt || !needs || (root.verdict === 'ambiguous' && attempts.length > 1)) break;
    steps.push({ attempt, needs });
    node = needs;
  }
  return steps;
}

function chain(nodes: readonly ProofNode[], view: View): Line {
  const short = { ...view, options: { ...view.options, maxLength: TERM_LENGTH / 3 } };
  const texts = nodes.map(({ goal }) => show(goal, short).text).filter((text, index, all) => text !== all[index - 1]);
  const kept = texts.length > 5 ? [...texts.slice(0, 3), `… ${texts.length - 4} more …`, ...texts.slice(-1)] : texts;
  return joined(kept.map(faint), ' → ');
}

/** A step that holds without anything that the user could have written differently. */
function goesWithoutSaying({ implicit, rule, solved }: ProofNode): boolean {
  return implicit || rule === 'same-types' || rule === 'rigid-projection' || isSized(skipBinder(solved));
}

function givenLines(attempt: Attempt, { options, width }: View): Line[] {
  const needs = attempt.subgoals.filter((node) => !goesWithoutSaying(node)).map(({ solved }) => solved);
  const bounds = groupsOf(needs).map((group) => code(printBounds(group, options)));
  return bounds.length > 0 ? commaList('given ', bounds, width) : [];
}

/** Opening a `for<..>` is a step of the proof, but no reason. */
function pastBinder(node: ProofNode): ProofNode {
  const [attempt] = node.attempts;
  return (attempt?.clause.rule === 'For-All' && attempt.subgoals.at(-1)) || node;
}

function whyHolds(view: View): Line[] {
  const all = view.reply.proof().map(pastBinder);
  const telling = all.filter((root) => !goesWithoutSaying(root));
  const origin = (node: ProofNode | undefined) => {
    const clause = node && inPlay(node)[0]?.clause;
    return clause?.impl ?? clause?.span ?? clause?.source;
  };
  // A bound and the associated types that it names are proved by one impl.
  const roots = telling.filter((root, index) => !origin(root) || origin(root) !== origin(telling[index - 1]));
  return listed(roots.length > 0 ? roots : all.slice(-1), (root) => {
    const [attempt] = inPlay(root);
    if (!attempt) return wrap(RULES[root.rule], view.width);
    const rule = UNREMARKABLE_RULES.includes(root.rule) ? [] : wrap(RULES[root.rule], view.width);
    return [...clauseLines(attempt, view), ...givenLines(attempt, view), ...rule];
  });
}

/** For a projection that fails, what the associated type is instead. */
function actualValue({ rule, attempts }: ProofNode): Term | undefined {
  if (rule !== 'value-mismatch') return undefined;
  return attempts.flatMap(({ subgoals }) => subgoals).find((node) => node.rule === 'different-types')?.goal.args[0];
}

function whatFails(leaf: ProofNode, view: View): Line {
  const goal = show(leaf.goal, view);
  if (leaf.rule === 'no-candidate')
    return line(goal, isSized(leaf.goal) ? ' fails: the size is not known' : ' is missing');
  const value = actualValue(leaf);
  return value
    ? line(goal, ' fails: the associated type is ', show(value, view))
    : line(goal, ` fails: ${RULES[leaf.rule]}`);
}

function whyFails(view: View): Line[] {
  const causes = view.reply.causes();
  return listed(causes, ({ leaf, path }: Cause, index) => {
    const number = causes.length > 1 ? `${index + 1}. ` : '';
    const route = path.length > 1 ? [chain(path, view)] : [];
    return prefixed(
      number,
      [whatFails(leaf, view), ...route].flatMap((text) => wrap(text, view.width - number.length)),
    );
  });
}

/** A candidate, and what it is waiting for. */
function rivalLines(rival: Attempt, view: View): Line[] {
  const indented = { ...view, width: view.width - 2 };
  const waiting = firstWith('ambiguous', rival.subgoals);
  const condition = waiting && !waiting.implicit ? hanging('  if ', show(waiting.goal, view), indented.width) : [];
  return prefixed('  ', [...clauseLines(rival, indented), ...condition]);
}

function whyStuck(root: ProofNode, view: View): Line[] {
  const steps = descend(root);
  const last = steps.at(-1);
  const leaf = last?.needs ?? root;
  const rivals = inPlay(leaf).length > 1 ? inPlay(leaf) : [];
  const route = [root, ...steps.slice(0, -1).map(({ needs }) => needs)];
  const needs = last ? line('needs ', show(leaf.goal, view), ', and ') : '';
  return [
    ...(route.length > 1 ? wrap(chain(route, view), view.width) : []),
    ...(last ? clauseLines(last.attempt, view) : []),
    ...wrap(line(needs, reasonFor(leaf), rivals.length > 0 ? ':' : ''), view.width),
    ...listed(rivals, (rival) => rivalLines(rival, view)),
  ];
}

function answerCount({ answers }: Reply): string {
  answers.reach(0);
  const count = answers.found.filter(({ unstable }) => !unstable).length;
  if (!answers.complete) return 'many types fit';
  return plural(count, count < answers.found.length ? 'stable answer' : 'answer');
}

function whyAmbiguous(view: View): Line[] {
  const { reply, width, options } = view;
  const parts = groupsOf(reply.goal.predicates).filter((part) => part.some(({ flags }) => flags & Has.variable));
  const root = firstWith('ambiguous', reply.proof());
  const replies = parts.length > 1 ? parts.map((part) => reply.alone(part)) : [];
  if (replies.length === 0 || replies.some(({ outcome }) => outcome.verdict !== 'ambiguous')) {
    const label = root && parts.length > 1 ? wrap(line(show(root.goal, view), ' is undecided:'), width) : [];
    return root ? [...label, ...whyStuck(root, view)] : [];
  }
  const heading =
    reply.solverName === 'logic'
      ? 'the bounds have more than one answer in common:'
      : 'rustc takes each bound alone, and none of them settles the type:';
  const rows = replies.map((part) => [code(printBounds(part.goal.predicates, options)), answerCount(part)] as const);
  return [...wrap(heading, width), ...table(rows, width)];
}

function whyOverflows(view: View): Line[] {
  const root = firstWith('overflow', view.reply.proof());
  if (!root) return [];
  const steps = descend(root);
  const nodes = [root, ...steps.map(({ needs }) => needs)];
  const rule = steps.length === LONGEST_DESCENT ? 'depth-limit' : (nodes.at(-1) ?? root).rule;
  const endless = rule === 'depth-limit' && nodes.length > 4;
  const attempts = steps.map(({ attempt }) => attempt);
  const distinct = attempts.filter(
    (each, index) => attempts.findIndex(({ clause }) => clause === each.clause) === index,
  );
  return [
    ...wrap(`${RULES[rule]}:`, view.width),
    ...hanging('  ', line(chain(endless ? nodes.slice(0, 4) : nodes, view), endless ? ' → …' : ''), view.width),
    ...listed(distinct, (attempt) => clauseLines(attempt, view)),
  ];
}

export function whyLines(reply: Reply, width: number): Line[] {
  const view = { reply, width, options: inGoal(reply.goal, TERM_LENGTH) };
  switch (reply.outcome.verdict) {
    case 'yes':
      return whyHolds(view);
    case 'no':
      return whyFails(view);
    case 'ambiguous':
      return whyAmbiguous(view);
    case 'overflow':
      return whyOverflows(view);
  }
}
