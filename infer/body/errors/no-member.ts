// The errors of a method or an associated item that is not found, or found twice.

import { isVisible, type Module } from '../../../lang/names/module.ts';
import type { Skipped } from '../../../lang/names/report.ts';
import { mayHoldUnseenNames } from '../../../lang/names/scope.ts';
import type { Name } from '../../../lang/syntax/ast.ts';
import { errorTerm } from '../../../lang/terms/leaves.ts';
import { someSubterm } from '../../../lang/terms/rewrite.ts';
import { Has, type Term } from '../../../lang/terms/term.ts';
import { didYouMean } from '../../../lang/text/near-name.ts';
import { questionOf, Renumbering } from '../../question.ts';
import type { Question } from '../../report.ts';
import { quoted } from '../../trait-errors.ts';
import type { Body } from '../body.ts';
import { conditionsOf } from '../methods/applicability.ts';
import type { Candidate } from '../methods/candidates.ts';
import type { Probed } from '../methods/probe.ts';
import { hasError } from '../types/classes.ts';

interface Lookup {
  /** The type, and those that it dereferences to. */
  readonly chain: readonly Term[];
  readonly name: Name;
  readonly isCall: boolean;
}

type NotFound = Extract<Probed, { kind: 'none' }>;

interface Unmet {
  readonly question: Question;
  /** It fails below an impl whose header fits, or is the bound of an inherent impl. */
  readonly isDeep: boolean;
}

const hasReceiver = ({ item }: Candidate) => item.kind === 'fn' && item.hasSelf;

/** The bound that keeps a candidate from applying. */
function unmetBound(body: Body, candidate: Candidate, receiver: Term, isCall: boolean): Unmet | undefined {
  const { infer } = body;
  return infer.context.probe(() => {
    const root = conditionsOf(body, candidate, receiver, isCall)?.find((goal) => !infer.mayHold(goal));
    if (!root) return undefined;
    const scratch = infer.scratch();
    scratch.register(root, undefined);
    const leaf = scratch.progress()[0]?.obligation;
    const question = questionOf(new Renumbering(infer.context), body.within, root, leaf?.predicate);
    return { question, isDeep: candidate.kind === 'inherent' || leaf?.parent !== undefined };
  });
}

function firstUnmet(body: Body, { candidates, attempts }: NotFound, isCall: boolean): Unmet | undefined {
  const usable = candidates.filter((each) => (!isCall || hasReceiver(each)) && each.item.stability !== 'unstable');
  const all = attempts.flatMap(({ receiver }) =>
    usable.flatMap((each) => unmetBound(body, each, receiver, isCall) ?? []),
  );
  return all.find(({ isDeep }) => isDeep) ?? all[0];
}

function outOfScope(body: Body, { attempts }: NotFound, { name, isCall }: Lookup): string | undefined {
  const { infer } = body;
  const fits = (member: Candidate, receiver: Term) =>
    infer.context.probe(() => conditionsOf(body, member, receiver, isCall)?.every((goal) => infer.mayHold(goal)));
  const found = body.methods
    .anywhere(name.text)
    .filter((member) => member.trait.stability === 'stable' && (!isCall || hasReceiver(member)))
    .find((member) => attempts.some(({ receiver }) => fits(member, receiver)));
  return found && `the trait \`${found.trait.path.join('::')}\` has it, but is not in scope`;
}

/** A name that was imported from a missing crate may be a trait. */
function importsUnread(module: Module | undefined): boolean {
  if (!module) return false;
  return (
    module.allNames('type').some((name) => module.binding(name, 'type')?.target.kind === 'unread') ||
    importsUnread(module.enclosing)
  );
}

/** Code that could not be read may have declared the member, imported its trait, or asked for it in a bound. */
export function mayBeUnseen({ scope, infer }: Body, chain: readonly Term[]): boolean {
  const { context, report } = scope.module;
  if (context.lacksItems || mayHoldUnseenNames(scope) || importsUnread(scope.module)) return true;
  const isChanged = ({ item }: Skipped) => item && (!('variants' in item) || chain.some(({ head }) => head === item));
  const goesByBounds = chain.some(({ kind }) => ['param', 'assocType', 'opaque', 'dyn'].includes(kind));
  const hasUnreadBounds = report.skipped.length > 0 || infer.environment.clauses.some(({ head }) => hasError(head));
  return report.skipped.some(isChanged) || (goesByBounds && hasUnreadBounds);
}

function reportNone(body: Body, found: NotFound, lookup: Lookup): Term {
  const { chain, name, isCall } = lookup;
  const [type = errorTerm] = chain;
  const noun = isCall
    ? 'method'
    : type.kind === 'adt' && type.head.keyword === 'enum'
      ? 'variant or associated item'
      : 'associated item';
  const message = `no ${noun} named \`${name.text}\` found for ${quoted(type)}`;
  if (mayBeUnseen(body, chain))
    return body.skip(name.span, `${message}; it may come from something that traitlog could not read`);
  if (found.candidates.some(({ kind, item }) => kind === 'inherent' && !isVisible(item.visibleIn, body.scope.module))) {
    return body.error('E0624', name.span, `\`${name.text}\` is private`);
  }
  const hidden = outOfScope(body, found, lookup);
  const unmet = hidden ? undefined : firstUnmet(body, found, isCall);
  if (unmet?.isDeep) {
    const text = `the ${noun} \`${name.text}\` exists for ${quoted(type)}, but its trait bounds are not satisfied`;
    return body.error('E0599', name.span, text, {
      question: unmet.question,
      label: `${quoted(unmet.question.blamed)} does not hold`,
    });
  }
  const names = chain.flatMap((each) => [...body.methods.allInherent(each).keys()]);
  const isFunction = isCall && found.candidates.some((each) => each.kind === 'inherent' && !hasReceiver(each));
  const note =
    hidden ??
    (isFunction
      ? `\`${name.text}\` is an associated function, not a method`
      : unmet
        ? undefined
        : didYouMean(name.text, names));
  return body.error('E0599', name.span, message, { question: unmet?.question, notes: note ? [note] : [] });
}

export function reportNoMember(body: Body, found: Exclude<Probed, { kind: 'found' }>, lookup: Lookup): Term {
  if (found.kind === 'none') return reportNone(body, found, lookup);
  if (found.kind === 'unsure') return body.giveUpOn();
  // An unknown that unread code would have decided may be all that keeps the rivals in play.
  if (body.isPartlyBlind && lookup.chain.some((type) => someSubterm(type, Has.variable, () => true))) return errorTerm;
  const notes = found.rivals.map((rival) =>
    rival.kind === 'inherent'
      ? `one is in an impl for ${quoted(rival.impl.selfType)}`
      : `one is in the trait \`${rival.trait.name}\``,
  );
  return body.error('E0034', lookup.name.span, `several items named \`${lookup.name.text}\` apply`, { notes });
}
