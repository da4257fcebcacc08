// Types, lifetimes, consts and predicates are all terms. Terms are interned: equal terms are one object.
import type { Head } from './heads.ts';
import { internTable } from './intern-table.ts';

/** What occurs anywhere inside a term, so that walks skip the rest. An enum, because the bundler inlines those. */
export enum Has {
  /** A type or const parameter. */
  param = 1,
  lifetimeParam = 2,
  /** A type or const unknown. */
  variable = 4,
  lifetimeVariable = 8,
  placeholder = 16,
  /** Any lifetime that no binder binds, `'static` included. */
  freeLifetime = 32,
  bound = 64,
  projection = 128,
  opaque = 256,
  error = 512,
  dynSelf = 1024,
  anyParam = 1 | 2,
  anyVariable = 4 | 8,
}

interface Node<H extends Head> {
  readonly kind: H['kind'];
  readonly head: H;
  readonly args: readonly Term[];
  readonly id: number;
  readonly flags: number;
  /** How many enclosing binders the term reaches into; 0 when it is closed. */
  readonly escapes: number;
  /** Nodes in the term read as a tree, capped. */
  readonly size: number;
}

export type Kind = Head['kind'];
export type Term = { [K in Kind]: Node<Extract<Head, { kind: K }>> }[Kind];
export type TermOf<K extends Kind> = Extract<Term, { kind: K }>;

export const NO_TERMS: readonly Term[] = [];
const LARGEST_SIZE = 2 ** 29;

export function isBinder(head: Head): boolean {
  return head.kind === 'forall' || head.kind === 'fnPtr';
}

function ownFlags(head: Head): number {
  switch (head.kind) {
    case 'param':
      return head.sort === 'lifetime' ? Has.lifetimeParam | Has.freeLifetime : Has.param;
    case 'variable':
      return head.sort === 'lifetime' ? Has.lifetimeVariable | Has.freeLifetime : Has.variable;
    case 'placeholder':
      return head.sort === 'lifetime' ? Has.placeholder | Has.freeLifetime : Has.placeholder;
    case 'static':
    case 'erased':
      return Has.freeLifetime;
    case 'bound':
      return Has.bound;
    case 'assocType':
      return Has.projection;
    case 'opaque':
      return Has.opaque;
    case 'error':
      return Has.error;
    case 'dynSelf':
      return Has.dynSelf;
    default:
      return 0;
  }
}

let lastTermId = 0;

function create(head: Head, args: readonly Term[], id: number): Term {
  const { kind } = head;
  let flags = kind === 'trait' || kind === 'adt' ? 0 : ownFlags(head);
  let escapes = kind === 'bound' ? head.depth + 1 : 0;
  let size = 1;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i] as Term;
    flags |= arg.flags;
    size += arg.size;
    if (arg.escapes > escapes) escapes = arg.escapes;
  }
  if (escapes > 0 && isBinder(head)) escapes--;
  if (kind === 'dyn') flags &= ~Has.dynSelf;
  if (size > LARGEST_SIZE) size = LARGEST_SIZE;
  return { kind, head, args, id, flags, escapes, size } as Term;
}

const interned = internTable<Term>();

export function sameTerms(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function hashOf(head: Head, args: readonly Term[]): number {
  let hash = Math.imul(head.id, 0x9e3779b1);
  for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ (args[i] as Term).id, 0x85ebca6b);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}

/**
 * A term that is not interned, for a goal that is looked at once. Its `id` is only a hash, and `===` says nothing
 * about it: it must not be kept in a table of terms, or end up inside an answer.
 */
export function makeLoose<H extends Head>(head: H, args: readonly Term[]): TermOf<H['kind']>;
export function makeLoose(head: Head, args: readonly Term[]): Term {
  return create(head, args, hashOf(head, args));
}

/** The one term with this head and these arguments. It keeps `args`, so the caller must not change them. */
export function make<H extends Head>(head: H, args?: readonly Term[]): TermOf<H['kind']>;
export function make(head: Head, args: readonly Term[] = NO_TERMS): Term {
  const hash = hashOf(head, args);
  let slot = interned.find(hash, hash);
  for (; slot >= 0; slot = interned.find(hash, slot + 1)) {
    const found = interned.at(slot);
    if (found !== undefined && found.head === head && sameTerms(found.args, args)) return found;
  }
  const term = create(head, args, ++lastTermId);
  interned.add(~slot, hash, term);
  return term;
}

/** An argument that the term's head guarantees. */
export function arg(term: Term, index: number): Term {
  const found = term.args[index];
  if (found === undefined) throw new Error(`a ${term.kind} term has no argument ${index}`);
  return found;
}

/** `T: Sized`, without a binder. */
export function isSizedBound(predicate: Term): boolean {
  return predicate.kind === 'trait' && predicate.head.lang === 'sized';
}

export function isLifetime(term: Term): boolean {
  if (term.kind === 'bound') return term.head.sort === 'lifetime';
  return (term.flags & Has.freeLifetime) !== 0 && term.args.length === 0;
}

const PREDICATE_KINDS: readonly Kind[] = [
  'trait',
  'normalizes',
  'equal',
  'outlives',
  'wellFormed',
  'forall',
  'formula',
];

export function isPredicate(term: Term): boolean {
  return PREDICATE_KINDS.includes(term.kind);
}
