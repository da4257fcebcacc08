// The types that might be written for the unknown of an ambiguity.
import type { AdtDef } from '../../lang/items/definitions.ts';
import { skipBinder } from '../../lang/terms/binders.ts';
import { identityArgs, slice, unit } from '../../lang/terms/build.ts';
import { constValue, eraseLifetimes, scalar } from '../../lang/terms/leaves.ts';
import { leavesOf, mapArgs, substitute } from '../../lang/terms/rewrite.ts';
import { Has, isLifetime, make, type Term } from '../../lang/terms/term.ts';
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
const FAVOURITES = 'Vec i32 String f64 u32 i64 usize u64 HashMap HashSet'.split(' ');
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
  return [...fitting, ...params, ...(fitting.length > 0 ? [] : types.slice(0, MOST_OWN_TYPES))];
}

/** An answer's own unknowns are left to be inferred, but for those that have a default, as the hasher of a map has. */
function asWritten(answer: Term): Term {
  if (answer.kind === 'variable') return answer.head.sort === 'lifetime' ? answer : HOLE;
  const type = mapArgs(answer, asWritten);
  if (type.kind !== 'adt') return type;
  const { params } = type.head.generics;
  const orDefault = (given: Term, index: number) => {
    const fallback = params[index]?.default;
    return given === HOLE && fallback ? substitute(fallback, type.args) : given;
  };
  return make(type.head, type.args.map(orDefault));
}

/** The answers come with the crate's own types first. Of the rest, a type that the goal names is the likeliest. */
function likeliestFirst(types: readonly Term[], { question }: Diagnostic, { scope }: Namer): Term[] {
  const root = question && eraseLifetimes(skipBinder(question.root));
  const isConversion = root?.kind === 'trait' && /^(Try)?Into$/.test(root.head.name);
  const isOwn = (type: Term) =>
    type.kind === 'param' || (type.kind === 'adt' && type.head.crate === scope.module.crate);
  return sortedBy(types, (type) => {
    // Nobody converts a type to itself on purpose.
    if (root?.args.includes(type) && (isConversion || type.kind !== 'ref')) {
      if (isConversion) return 3;
      if (nameOf(root) !== 'FromIterator') return -2;
    }
    if (isOwn(type)) return -1;
    const favour = FAVOURITES.indexOf(nameOf(type));
    const isOpen = Number((type.flags & Has.variable) !== 0);
    return isOpen + (favour < 0 ? 0.9 : favour / 100);
  });
}

function fromAnswers(subject: Term, error: Diagnostic, answersTo: () => Answers) {
  const index = error.question?.goal.unknowns.findIndex(({ variable }) => variable === subject) ?? -1;
  if (index < 0) return { types: [], coverage: 'any' } as const;
  const { found, complete } = answersTo();
  const values = found.flatMap(({ values, unstable }) => (unstable ? [] : (values[index] ?? [])));
  const types = [...new Set(values.map((value) => eraseLifetimes(asWritten(value))))];
  const isFree = found.some(({ values, where }) => values[index]?.kind === 'variable' && where.length === 0);
  const coverage: Coverage = isFree ? 'any' : complete && !types.includes(HOLE) ? 'all' : 'some';
  return { types: isFree ? [] : types.filter((type) => type !== HOLE), coverage };
}

export const mentions = (type: Term, part: Term): boolean =>
  type === part || type.args.some((each) => mentions(each, part));

/** The unknown of the error if a site shows it, and otherwise the one of its goal that the sites show. */
function subjectOf({ story, sites = [], question }: Diagnostic): Term | undefined {
  const unknowns = [...(story?.type ? [story.type] : []), ...(question ? leavesOf(question.root, Has.variable) : [])];
  return unknowns.find((unknown) => sites.some(({ types }) => types.some((type) => mentions(type, unknown))));
}

export function choicesFor(
  reading: Reading,
  error: Diagnostic,
  namer: Namer,
  answersTo: () => Answers,
): Choices | undefined {
  const subject = subjectOf(error);
  if (!subject) return undefined;
  const isDefaultNumber = isOpenNumber(subject) || (isNumeric(subject) && !error.story?.known);
  if (isDefaultNumber) return { subject, types: numbersLike(subject), coverage: 'all' };
  if (subject.kind !== 'variable') return { subject, types: [subject], coverage: 'all' };
  const answered = fromAnswers(subject, error, answersTo);
  const types = likeliestFirst(
    answered.types.filter((type) => namer.canName(type)),
    error,
    namer,
  );
  if (answered.coverage === 'all') return { subject, types, coverage: 'all' };
  // No goal says that the type must have a field or a method, or suit an operator that cannot wait.
  const isNeededEarly = error.story?.needed?.text.endsWith('needs it now') ?? false;
  const coverage = isNeededEarly ? 'some' : answered.coverage;
  const [plain, own] = [
    subject.head.sort === 'const' ? PLAIN_CONSTS : plainTypes(reading),
    ownTypes(reading, error, namer),
  ];
  const guesses = (coverage === 'any' ? [...plain, ...own] : [...own, ...plain]).filter((type) => namer.canName(type));
  return { subject, types: [...new Set([...types, ...guesses])], coverage };
}
