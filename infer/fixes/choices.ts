// The types that might be written for the unknown of an ambiguity.

import { subjectOf } from '../../lang/clauses/clause.ts';
import type { AdtDef } from '../../lang/items/definitions.ts';
import { identityArgs, slice, unit } from '../../lang/terms/build.ts';
import { constValue, eraseLifetimes, scalar } from '../../lang/terms/leaves.ts';
import { leavesOf, mapArgs, substitute } from '../../lang/terms/rewrite.ts';
import { Has, isLifetime, make, type Term, type TermOf } from '../../lang/terms/term.ts';
import { textOf } from '../../lang/text/span.ts';
import { borrowed, isFloat, isNumeric, isOpenNumber, STR } from '../body/types/classes.ts';
import { LangItems } from '../body/types/library.ts';
import type { Diagnostic } from '../report.ts';
import { HOLE, type Namer } from './naming.ts';
import type { Answers, Reading } from './recheck.ts';

/** `all`: no other type can fit. `some`: others may. `any`: nothing is asked of the type. */
export type Coverage = 'all' | 'some' | 'any';

export interface Choices {
  /** What stands in the sites where a choice goes. */
  readonly subject: Term;
  /** The likeliest first. */
  readonly types: readonly Term[];
  readonly coverage: Coverage;
}

const scalarsNamed = (names: string) => names.split(' ').map(scalar);
const INTEGERS = scalarsNamed('i32 u32 i64 u64 usize u8 u16 i16 i8 isize i128 u128');
const FLOATS = scalarsNamed('f64 f32');
const PLAIN_CONSTS = ['1', '8', 'true', 'false', "'a'"].map(constValue);
/** What people mean most often, where many types fit. */
const FAVOURITES = 'i32 u32 f64 Vec String i64 usize u64 HashMap HashSet Box'.split(' ');
const MOST_OWN_TYPES = 6;

const nameOf = ({ head }: Term) => ('name' in head ? head.name : '');
const sortedBy = (types: readonly Term[], rank: (type: Term) => number) => types.toSorted((a, b) => rank(a) - rank(b));
const numbersLike = (type: Term) => (isFloat(type) ? FLOATS : INTEGERS);

function plainTypes({ loaded }: Reading): Term[] {
  const lang = new LangItems(loaded.workspace);
  const [i32, string] = [scalar('i32'), lang.type('String')];
  const vector = substitute(lang.fn('vec_new').output, [i32]);
  return [
    i32,
    string,
    ...scalarsNamed('f64 u32 usize'),
    borrowed(STR),
    vector,
    borrowed(slice(i32)),
    unit,
    scalar('bool'),
  ];
}

/** The parameters in scope and the crate's types. Those with the field or method that is needed come first. */
function ownTypes({ loaded }: Reading, { story }: Diagnostic, { scope }: Namer): Term[] {
  const member = story?.needed && textOf(story.needed.span);
  const layer = loaded.workspace.layers.at(-1);
  const isPlain = ({ generics }: AdtDef) => identityArgs(generics).every(isLifetime);
  const types = (layer?.items ?? []).flatMap((item) =>
    item.kind === 'adt' && isPlain(item) ? [make(item, identityArgs(item.generics))] : [],
  );
  const hasMember = (type: (typeof types)[number]) =>
    [
      ...type.head.variants.flatMap(({ fields }) => fields),
      ...(layer?.inherentImplsOf(type) ?? []).flatMap(({ members }) => members),
    ].some(({ name }) => name === member);
  const params = (scope.generics ? identityArgs(scope.generics) : []).filter((term) => !isLifetime(term));
  const fitting = types.filter(hasMember);
  return [
    ...fitting.flatMap((type) => [borrowed(type), type]),
    ...params,
    ...(fitting.length > 0 ? [] : types.slice(0, MOST_OWN_TYPES)),
  ];
}

/** An answer's own unknowns are left to be inferred. In a list without end, a map has its default hasher. */
function asWritten(answer: Term, isEndless: boolean): Term {
  if (answer.kind === 'variable') return answer.head.sort === 'lifetime' ? answer : HOLE;
  const type = mapArgs(answer, (part) => asWritten(part, isEndless));
  if (type.kind !== 'adt') return type;
  const { params } = type.head.generics;
  const orDefault = (given: Term, index: number) => {
    const fallback = params[index]?.default;
    return (given === HOLE || isEndless) && fallback ? substitute(fallback, type.args) : given;
  };
  return make(type.head, type.args.map(orDefault));
}

/** A type that the goal names is the likeliest, then the crate's own, then the everyday ones. */
function likeliestFirst(types: readonly Term[], { question }: Diagnostic, { scope }: Namer): Term[] {
  const bounds = (question?.goal.predicates ?? []).map((each) => eraseLifetimes(subjectOf(each)));
  const isOwn = (type: Term) =>
    type.kind === 'param' || (type.kind === 'adt' && type.head.crate === scope.module.crate);
  return sortedBy(types, (type) => {
    const naming = bounds.filter((bound) => mentions(bound, type)).map(nameOf);
    // Nobody converts a type to itself on purpose.
    if (naming.some((name) => /^(Try)?Into$/.test(name))) return Infinity;
    if (naming.some((name) => name !== 'FromIterator') && type.kind !== 'ref' && nameOf(type) !== 'Infallible')
      return -2;
    if (isOwn(type)) return -1;
    const favour = FAVOURITES.indexOf(nameOf(type));
    return (favour < 0 ? FAVOURITES.length : favour) + (type.flags & Has.variable ? FAVOURITES.length : 0);
  });
}

function fromAnswers(subject: Term, error: Diagnostic, answersTo: () => Answers) {
  const index = error.question?.goal.unknowns.findIndex(({ variable }) => variable === subject) ?? -1;
  if (index < 0) return { types: [], coverage: 'any' } as const;
  const { found, complete } = answersTo();
  const values = found.flatMap(({ values, unstable }) => (unstable ? [] : (values[index] ?? [])));
  const types = [...new Set(values.map((value) => eraseLifetimes(asWritten(value, !complete))))];
  const isFree = found.some(({ values, where }) => values[index]?.kind === 'variable' && where.length === 0);
  const coverage: Coverage = isFree ? 'any' : complete && !types.includes(HOLE) ? 'all' : 'some';
  return { types: isFree ? [] : types.filter((type) => type !== HOLE), coverage };
}

export const mentions = (type: Term, part: Term): boolean =>
  type === part || type.args.some((each) => mentions(each, part));

export const replaced = (term: Term, part: Term, by: Term): Term =>
  term === part ? by : mapArgs(term, (each) => replaced(each, part, by));

/** The unknown of the error if a site shows it, and otherwise the one of its goal that the sites show. */
function unknownOf({ story, sites = [], question }: Diagnostic): Term | undefined {
  const unknowns = [...(story?.type ? [story.type] : []), ...(question ? leavesOf(question.root, Has.variable) : [])];
  return unknowns.find((unknown) => sites.some(({ types }) => types.some((type) => mentions(type, unknown))));
}

/** rustc rejects a literal that is too large for its type. */
function holdsLiterals(type: Term, { sites = [] }: Diagnostic): boolean {
  const [, sign, width = '64'] = /^([iu])(\d+)?/.exec(nameOf(type)) ?? [];
  const values = sites.flatMap(({ kind, span }) =>
    kind === 'literal' ? Number(textOf(span).replaceAll('_', '')) : [],
  );
  return !sign || values.every((value) => value < 2 ** (Number(width) - Number(sign === 'i')));
}

/** Types that the answers may lack, without those that the goal rules out. */
function guesses(reading: Reading, error: Diagnostic, subject: TermOf<'variable'>, namer: Namer) {
  const goal = error.question?.goal;
  const mayFit = (type: Term) => {
    const predicates = goal?.predicates.map((each) => replaced(each, subject, type)) ?? [];
    return namer.canName(type) && (!goal || reading.solver.solve({ ...goal, predicates }, 'rustc').verdict !== 'no');
  };
  const plain = subject.head.sort === 'const' ? PLAIN_CONSTS : plainTypes(reading);
  return { plain: plain.filter(mayFit), own: ownTypes(reading, error, namer).filter(mayFit) };
}

export function choicesFor(
  reading: Reading,
  error: Diagnostic,
  namer: Namer,
  answersTo: () => Answers,
): Choices | undefined {
  const subject = unknownOf(error);
  if (!subject) return undefined;
  const { known, isNeededEarly } = error.story ?? {};
  if (isOpenNumber(subject) || (isNumeric(subject) && !known)) {
    return { subject, types: numbersLike(subject).filter((type) => holdsLiterals(type, error)), coverage: 'all' };
  }
  if (subject.kind !== 'variable') return { subject, types: [subject], coverage: 'all' };
  const { types: answers, coverage } = fromAnswers(subject, error, answersTo);
  const nameable = answers.filter((type) => namer.canName(type));
  if (coverage === 'all') return { subject, types: likeliestFirst(nameable, error, namer), coverage };
  const { plain, own } = guesses(reading, error, subject, namer);
  if (coverage === 'any' && !isNeededEarly) return { subject, types: [...plain, ...own], coverage };
  const all = coverage === 'any' ? [...own, ...plain] : likeliestFirst([...nameable, ...own, ...plain], error, namer);
  return { subject, types: [...new Set(all)], coverage: 'some' };
}
