// What every "type annotations needed" error carries: its question, its sites and its story.
import { subjectOf } from '../../../lang/clauses/clause.ts';
import { printTerm } from '../../../lang/print/print.ts';
import { leavesOf, someSubterm } from '../../../lang/terms/rewrite.ts';
import { Has, type Term } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import { isLastResort } from '../../../solver/decide.ts';
import type { Obligation } from '../../../solver/fulfillment.ts';
import { questionOf, Renumbering } from '../../question.ts';
import type { AnnotationSite, Diagnostic, Label } from '../../report.ts';
import { quoted } from '../../trait-errors.ts';
import type { Body } from '../body.ts';
import type { Cause } from '../cause.ts';
import { isOpenNumber } from '../types/classes.ts';
import { originsOf, sitesFor } from './sites.ts';

const MOST_FURTHER_BOUNDS = 12;

/** The outermost goal above a leaf that a reader could have written. */
export function rootOf(leaf: Obligation<Cause>): Term {
  let root = leaf.predicate;
  for (let above = leaf.parent; above; above = above.parent) {
    if (above.predicate.kind !== 'wellFormed') root = above.predicate;
  }
  return root;
}

/** The waiting goals that share unknowns with `start`, directly or through one another. */
function boundsAround({ infer }: Body, start: Term): Term[] {
  const waiting = new Set(infer.goals.pending().map((leaf) => infer.resolve(rootOf(leaf))));
  const unknowns = new Set(leavesOf(start, Has.variable));
  const found: Term[] = [];
  for (const unknown of unknowns) {
    for (const goal of waiting) {
      if (goal === start || isLastResort(goal) || !someSubterm(goal, Has.variable, (part) => part === unknown))
        continue;
      waiting.delete(goal);
      if (found.push(goal) === MOST_FURTHER_BOUNDS) return found;
      for (const other of leavesOf(goal, Has.variable)) unknowns.add(other);
    }
  }
  return found;
}

function startOf({ infer }: Body, unknown: Term): Label | undefined {
  const same = infer.unknowns.filter(({ variable }) => infer.shallow(variable) === unknown);
  const first = isOpenNumber(unknown) ? same.find(({ variable }) => isOpenNumber(variable)) : same[0];
  if (!first) return undefined;
  if (isOpenNumber(unknown)) return { span: first.span, text: `this is some ${printTerm(unknown).slice(1, -1)} type` };
  const subject = first.isElement ? 'the element type' : first.name ? `its \`${first.name}\`` : 'this type';
  return { span: first.span, text: `${subject} starts unknown` };
}

/** An unknown that cannot be written anywhere may follow from another of its goal. */
function sitesAround(body: Body, unknown: Term, asked: Term): AnnotationSite[] {
  for (const each of [unknown, ...leavesOf(asked, Has.variable)]) {
    const sites = [...sitesFor(body, each), ...originsOf(body, each)];
    if (sites.length > 0) return sites;
  }
  return [];
}

export interface Lack {
  readonly code: string;
  /** Resolved and unbound. */
  readonly unknown: Term;
  readonly needed: Label;
  /** The goal that waits for it, as the code asks it and as the solver holds it. */
  readonly root?: Term | undefined;
  readonly blamed?: Term | undefined;
  /** Where the error goes if no site takes it. */
  readonly span?: Span | undefined;
}

export function annotationNeeded(body: Body, { code, unknown, needed, root, blamed, span }: Lack): Diagnostic {
  const around = boundsAround(body, root ?? unknown);
  const asked = root && !isLastResort(root) ? root : (around.shift() ?? root ?? body.lang.bound('sized', unknown));
  const renumbering = new Renumbering(body.infer.context);
  const named = blamed && subjectOf(blamed).kind !== 'wellFormed' && asked === root ? blamed : asked;
  const isAskable =
    asked.kind !== 'wellFormed' && (asked === root || unknown.kind !== 'variable' || unknown.head.sort !== 'const');
  const question = isAskable ? questionOf(renumbering, body.within, asked, named, around) : undefined;
  const best = sitesFor(body, unknown).find(({ shown }) => shown);
  const [whole] = best?.kind === 'let' || best?.kind === 'closure-parameter' ? best.types : [];
  return {
    code,
    message: `type annotations needed${whole && whole !== unknown ? ` for ${quoted(whole)}` : ''}`,
    span: best?.shown ?? span ?? needed.span,
    question,
    story: { started: startOf(body, unknown), needed, type: renumbering.apply(unknown) },
    sites: sitesAround(body, unknown, asked).map((site) => ({ ...site, types: site.types.map(renumbering.apply) })),
  };
}
