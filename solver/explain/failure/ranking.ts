// The order of causes: by the first of five tests that tells two apart, and then as the impls are written.
import { subjectOf } from '../../../lang/clauses/clause.ts';
import { withSupertraits } from '../../../lang/items/supertraits.ts';
import { skipBinder } from '../../../lang/terms/binders.ts';
import type { Term } from '../../../lang/terms/term.ts';
import type { ProofNode } from '../../results.ts';
import { type Obstacle, REPAIRS, type Repair, type Turn } from '../findings.ts';
import { arityGap, isBlanket } from '../shapes.ts';

/** The way down to a leaf. A list, so that the ways through one shared goal share their ends. */
export interface Way extends Turn {
  readonly rest: Way | undefined;
}

export interface Suspect {
  readonly leaf: ProofNode;
  readonly way: Way | undefined;
  readonly repair: Repair;
  readonly obstacle: Obstacle | undefined;
  /** It fails only as the trait of an associated type. */
  readonly incidental: boolean;
}

/** A set of leaves that would make some goal true, with what was seen on the way to them. */
export interface Account {
  readonly suspects: readonly Suspect[];
  readonly wrongShape: boolean;
  readonly discouraged: boolean;
  /** How often a blanket impl was taken although another impl names the type, or another way goes into it. */
  readonly detours: number;
  /** The bounds beside the way that hold already. */
  readonly held: number;
}

export const NOTHING: Account = { suspects: [], wrongShape: false, discouraged: false, detours: 0, held: 0 };

/** More than this many leaves are not one mistake, and nobody reads them. */
export const MOST_LEAVES = 32;
/** How many accounts of each goal are kept for the goals above it. */
const MOST_ACCOUNTS = 8;

const total = ({ suspects }: Account, count: (suspect: Suspect) => number) =>
  suspects.reduce((sum, suspect) => sum + count(suspect), 0);

/** Each gives a number, and less is likelier. */
const TESTS: readonly ((account: Account) => number)[] = [
  // Right shape
  ({ wrongShape }) => Number(wrongShape),
  (account) => total(account, ({ leaf }) => arityGap(leaf.goal)),
  // Possible
  ({ suspects }) => Number(suspects.some(({ obstacle }) => obstacle)),
  // Meant
  ({ discouraged }) => Number(discouraged),
  ({ detours }) => detours,
  // Nearly there
  ({ suspects }) => suspects.length,
  ({ held }) => -held,
  // Cheap
  (account) => total(account, ({ repair }) => REPAIRS.indexOf(repair)),
];

const selfOf = ({ goal }: ProofNode) => skipBinder(goal).args[0];

function partsOf(type: Term): Set<Term> {
  const parts = new Set(type.args);
  for (const part of parts) for (const each of part.args) parts.add(each);
  return parts;
}

/**
 * A blanket impl can nearly always be met by a new impl for the whole type, so that says little. It is a detour beside
 * a way that gets to a part of the type, or that needs only derives.
 */
export function demoteMerelyPossible(node: ProofNode, accounts: readonly Account[]): readonly Account[] {
  const self = selfOf(node);
  if (!self || accounts.length < 2) return accounts;
  const parts: ReadonlySet<Term | undefined> = partsOf(self);
  const isTelling = ({ suspects, wrongShape, discouraged }: Account) =>
    !wrongShape &&
    !discouraged &&
    suspects.every(({ leaf, repair, obstacle }) => !obstacle && (repair === 'derive' || parts.has(selfOf(leaf))));
  const isMerelyPossible = ({ suspects }: Account) =>
    suspects.every(
      ({ leaf, way, repair }) => repair === 'impl' && selfOf(leaf) === self && way && isBlanket(way.attempt),
    );
  if (!accounts.some(isTelling)) return accounts;
  return accounts.map((each) => (isMerelyPossible(each) ? { ...each, detours: Math.max(each.detours, 1) } : each));
}

function byLikelihood(a: Account, b: Account): number {
  for (const test of TESTS) {
    const difference = test(a) - test(b);
    if (difference !== 0) return difference;
  }
  return 0;
}

function includes(larger: Account, smaller: Account): boolean {
  return smaller.suspects.every(({ leaf }) => larger.suspects.some((other) => other.leaf.key === leaf.key));
}

/** The likeliest accounts, without any that only adds leaves to a likelier one. */
export function likeliest<A extends Account>(accounts: readonly A[]): A[] {
  const kept: A[] = [];
  for (const account of accounts.toSorted(byLikelihood)) {
    if (!kept.some((better) => includes(account, better)) && kept.push(account) === MOST_ACCOUNTS) break;
  }
  return kept;
}

/** `F: Fn(A) -> R` fails for `FnOnce` too, which only says the same again. */
function isEcho({ leaf, incidental }: Suspect, other: Suspect): boolean {
  if (leaf.rule === 'not-general-enough' && other.leaf.rule === leaf.rule) {
    return subjectOf(leaf.goal).args[0] === subjectOf(other.leaf.goal).args[0];
  }
  if (!incidental) return false;
  const echo = skipBinder(leaf.goal);
  const implied = withSupertraits(other.leaf.goal).slice(1).map(skipBinder);
  return implied.some(({ head, args }) => head === echo.head && args[0] === echo.args[0]);
}

/** The account of two goals that are both needed. */
export function both(a: Account, b: Account): Account {
  const isNew = (suspect: Suspect) =>
    !a.suspects.some((known) => known.leaf.key === suspect.leaf.key || isEcho(suspect, known));
  return {
    suspects: [...a.suspects, ...b.suspects.filter(isNew)].slice(0, MOST_LEAVES),
    wrongShape: a.wrongShape || b.wrongShape,
    discouraged: a.discouraged || b.discouraged,
    detours: Math.max(a.detours, b.detours),
    held: Math.max(a.held, b.held),
  };
}
