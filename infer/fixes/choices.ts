// The types that might be written for the unknown of an ambiguity.
import type { Goal } from '../../lang/items/program.ts';
import { leavesOf } from '../../lang/terms/rewrite.ts';
import { Has, type Term } from '../../lang/terms/term.ts';
import { isNumeric, isOpenNumber } from '../body/types/classes.ts';
import type { Diagnostic } from '../report.ts';
import { asWritten, likeliestFirst, numbersLike, ownTypes, plainTypes } from './guesses.ts';
import { HOLE, mentions, type Namer, replaced } from './naming.ts';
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

/** An error, and the means to find and name types for it. */
export interface Inquiry extends Reading {
  readonly error: Diagnostic;
  readonly namer: Namer;
  answersTo(goal: Goal): Answers;
}

const isOpen = ({ flags }: Term) => (flags & Has.variable) !== 0;

/** The unknown of the error if a site shows it, and otherwise the one of its goal that the sites show. */
function unknownOf({ story, sites = [], question }: Diagnostic): Term | undefined {
  const unknowns = [...(story?.type ? [story.type] : []), ...(question ? leavesOf(question.root, Has.variable) : [])];
  return unknowns.find((unknown) => sites.some(({ types }) => types.some((type) => mentions(type, unknown))));
}

function fromAnswers({ answersTo, error, namer }: Inquiry, subject: Term, goal: Goal | undefined): Choices {
  const index = goal?.unknowns.findIndex(({ variable }) => variable === subject) ?? -1;
  const { found = [], complete = false } = goal && index >= 0 ? answersTo(goal) : {};
  const isFree = found.some(({ values, where }) => values[index]?.kind === 'variable' && where.length === 0);
  if (index < 0 || isFree) return { subject, types: [], coverage: 'any' };
  const types = found.flatMap(({ values, unstable }) => (unstable ? [] : (values[index] ?? [])));
  const written = types.map((type) => asWritten(type, !complete));
  return {
    subject,
    types: likeliestFirst(
      written.filter((type) => type !== HOLE && namer.canName(type)),
      error,
      namer,
    ),
    coverage: complete && !written.includes(HOLE) ? 'all' : 'some',
  };
}

/** Adds the types that the answers may lack, but for those that the goal rules out. */
function withGuesses(inquiry: Inquiry, { subject, types, coverage }: Choices, goal: Goal | undefined): Choices {
  const { error, namer, solver } = inquiry;
  const mayFit = (type: Term) => {
    if (isOpen(type)) return !types.some(({ head }) => head === type.head);
    const predicates = goal?.predicates.map((each) => replaced(each, subject, type)) ?? [];
    return !goal || solver.solve({ ...goal, predicates }, 'rustc').verdict !== 'no';
  };
  const usable = (guesses: readonly Term[]) => guesses.filter((type) => namer.canName(type) && mayFit(type));
  const [plain, own] = [usable(plainTypes(inquiry, subject)), usable(ownTypes(inquiry, error, namer))];
  if (coverage !== 'any')
    return { subject, types: likeliestFirst([...types, ...own, ...plain], error, namer), coverage };
  return error.story?.isNeededEarly
    ? { subject, types: [...own, ...plain], coverage: 'some' }
    : { subject, types: [...plain, ...own], coverage };
}

/**
 * The choices to try, and for when none of them works, wider ones. The goal may ask too much: by the time it is
 * stuck, its numbers have their default types, which an annotation would have spared them.
 */
export function* choicesFor(inquiry: Inquiry): Generator<Choices> {
  const { error } = inquiry;
  const subject = unknownOf(error);
  if (!subject) return;
  if (isOpenNumber(subject) || (isNumeric(subject) && !error.story?.known)) {
    yield { subject, types: numbersLike(subject, error), coverage: 'all' };
    return;
  }
  if (subject.kind !== 'variable') yield { subject, types: [subject], coverage: 'all' };
  const goal = subject.kind === 'variable' ? error.question?.goal : undefined;
  const joint = fromAnswers(inquiry, subject, goal);
  yield joint.coverage === 'all' ? joint : withGuesses(inquiry, joint, goal);
  if (!goal) return;
  const bounds = goal.predicates.length > 1 ? goal.predicates.filter((each) => mentions(each, subject)) : [];
  const apart = bounds.map((bound) => fromAnswers(inquiry, subject, { ...goal, predicates: [bound] }));
  const [narrowest] = apart
    .filter(({ coverage, types }) => coverage === 'all' && types.length > 0)
    .sort((a, b) => a.types.length - b.types.length);
  if (narrowest) yield narrowest;
  yield withGuesses(inquiry, { subject, types: [], coverage: 'some' }, undefined);
}
