import type { Goal } from '../../items/program.ts';
import { forAll } from '../../terms/binders.ts';
import { equal, normalizes } from '../../terms/build.ts';
import {
  ALL,
  assuming,
  conjunction,
  EXISTS,
  FROM_ENV,
  NORMALIZE,
  NOT,
  PROVIDED,
  WELL_FORMED,
} from '../../terms/formulas.ts';
import type { Head } from '../../terms/heads.ts';
import { errorTerm, freshParam, variable } from '../../terms/leaves.ts';
import { mapArgs } from '../../terms/rewrite.ts';
import { arg, make, type Term, type TermOf } from '../../terms/term.ts';
import { didYouMean } from '../../text/near-name.ts';
import { hiddenTypeOf } from '../definitions.ts';
import * as relation from '../relations.ts';
import type * as ast from '../syntax/ast.ts';
import type { Scope } from './scope.ts';
import { findTrait, lowerArgument, lowerAs, lowerRequirement, lowerType, sortOf } from './types.ts';

/** Each relation, with the ways to write its operands. */
const RELATIONS = [
  [WELL_FORMED, '(Type)', '(Type: Trait)'],
  [FROM_ENV, '(Type)', '(Type: Trait)'],
  [relation.IS_LOCAL, '(Type)'],
  [relation.IS_UPSTREAM, '(Type)'],
  [relation.IS_FULLY_VISIBLE, '(Type)'],
  [relation.DOWNSTREAM_TYPE, '(Type)'],
  [relation.LOCAL_IMPL_ALLOWED, '(Type: Trait)'],
  [relation.SUBTYPE, '(Type, Type)'],
  [relation.COMPATIBLE, ''],
  [relation.REVEAL, ''],
] as const;

export const RELATION_NAMES = [...RELATIONS.map(([{ operator }]) => operator), 'Normalize', 'ObjectSafe'];

function shapeOf(operand: ast.Operand): string {
  if (operand.kind === 'implements') return operand.bound.binding ? 'Type: Trait<Name = Type>' : 'Type: Trait';
  return operand.kind === 'outlives' ? 'Type: Lifetime' : 'Type';
}

function lowerObjectSafety(scope: Scope, { operands: [trait, extra], span }: ast.Relation): Term | undefined {
  if (trait?.kind === 'path' && trait.args.length === 0 && !extra) return findTrait(scope, trait.name)?.objectSafety;
  return scope.error(span, 'this is written as `ObjectSafe(Trait)`');
}

function lowerRelation(scope: Scope, node: ast.Relation): Term | undefined {
  const { name, operands, span } = node;
  if (name.text === 'ObjectSafe') return lowerObjectSafety(scope, node);
  const [head, ...shapes] = RELATIONS.find(([{ operator }]) => operator === name.text) ?? [];
  if (!head) {
    const example = name.text === 'Normalize' ? 'Normalize(<T as Trait>::Name -> U)' : 'T: Trait';
    return scope.error(span, `expected a goal, such as \`${example}\``, didYouMean(name.text, RELATION_NAMES));
  }
  const written = operands.length > 0 ? `(${operands.map(shapeOf).join(', ')})` : '';
  if (!shapes.some((shape) => shape === written)) {
    return scope.error(span, `this is written as ${shapes.map((shape) => `\`${name.text}${shape}\``).join(' or ')}`);
  }
  const lowerOperand = (operand: ast.Operand) =>
    operand.kind === 'implements' || operand.kind === 'outlives'
      ? lowerRequirement(scope, operand)
      : lowerType(scope, operand);
  return make(head, operands.flatMap(lowerOperand));
}

function lowerAtom(scope: Scope, node: ast.Atom): Term[] {
  if (node.kind === 'relation') return [lowerRelation(scope, node) ?? errorTerm];
  if (node.kind !== 'normalize') return lowerRequirement(scope, node);
  const [projection, value] = [lowerType(scope, node.projection), lowerType(scope, node.value)];
  return [projection === errorTerm ? errorTerm : make(NORMALIZE, [normalizes(projection, value)])];
}

/** A bound variable is a type of any kind, so `int T` and `float T` become conditions on it. */
function sortConditions(params: readonly ast.Param[], names: readonly Term[]): Term[] {
  return names.flatMap((name, index) => {
    const sort = params[index]?.sort;
    if (sort !== 'integer' && sort !== 'float') return [];
    return make(sort === 'integer' ? relation.IS_INTEGER : relation.IS_FLOAT, [name]);
  });
}

/** The conclusions of a rule and its conditions, in a scope where `names` are its parameters. */
export function lowerRule(scope: Scope, rule: ast.Rule, names: readonly Term[]) {
  return {
    heads: lowerAtom(scope, rule.head).map((head) => (head.head === NORMALIZE ? arg(head, 0) : head)),
    body: [...sortConditions(rule.params, names), ...rule.conditions.flatMap((goal) => lowerGoal(scope, goal))],
  };
}

function lowerHypotheses(outer: Scope, rules: readonly ast.Rule[]): Term[] {
  return rules.flatMap((rule) => {
    const { names, scope } = outer.bind(rule.params);
    const { heads, body } = lowerRule(scope, rule, names);
    return heads.map((head) => forAll(names, body.length > 0 ? make(PROVIDED, [head, ...body]) : head));
  });
}

function lowerQuantifier(outer: Scope, kind: 'forall' | 'exists', { params, body }: ast.Quantified<ast.Goal>): Term {
  const { names, scope } = outer.bind(params);
  const [sorts, goals] = [sortConditions(params, names), lowerGoal(scope, body)];
  // `ALL` keeps this binder from merging with a `forall` inside it.
  const inner = make(ALL, kind === 'exists' ? [...sorts, ...goals] : goals.map((goal) => assuming(sorts, goal)));
  const binder = forAll(names, inner);
  return kind === 'exists' && binder !== inner ? make(EXISTS, [binder]) : binder;
}

/** `compatible { G }` is `G` in a world where other crates add impls, and some type is theirs. */
function inAnyCompatibleWorld(goal: Term): Term {
  const downstream = freshParam('type', 'T');
  const hypotheses = [make(relation.COMPATIBLE), make(relation.DOWNSTREAM_TYPE, [downstream])];
  return forAll([downstream], assuming(hypotheses, goal));
}

/** A term with the type behind each opaque type in its place. One that is behind itself stays. */
function revealed(term: Term, around: readonly Head[] = []): Term {
  const inner = mapArgs(term, (part) => revealed(part, around));
  const hidden = around.includes(term.head) ? undefined : hiddenTypeOf(inner);
  return hidden ? revealed(hidden, [...around, term.head]) : inner;
}

function lowerEquation(scope: Scope, leftNode: ast.Argument, rightNode: ast.Argument): Term {
  const left = lowerArgument(scope, leftNode);
  const right = left === errorTerm ? lowerArgument(scope, rightNode) : lowerAs(sortOf(left), scope, rightNode);
  return scope.reveals ? revealed(equal(left, right)) : equal(left, right);
}

/** The goals that must all hold. */
function lowerGoal(scope: Scope, node: ast.Goal): Term[] {
  const whole = (body: ast.Goal) => conjunction(lowerGoal(scope, body));
  switch (node.kind) {
    case 'all':
      return node.parts.flatMap((part) => lowerGoal(scope, part));
    case 'forall':
    case 'exists':
      return [lowerQuantifier(scope, node.kind, node)];
    case 'if': {
      const hypotheses = lowerHypotheses(scope, node.hypotheses);
      return [assuming(hypotheses, conjunction(lowerGoal(scope.under(hypotheses), node.body)))];
    }
    case 'not':
      return [make(NOT, [whole(node.body)])];
    case 'compatible':
      return [inAnyCompatibleWorld(whole(node.body))];
    case 'equal':
      return [lowerEquation(scope, node.left, node.right)];
    case 'implements':
    case 'outlives':
    case 'relation':
    case 'normalize':
      return lowerAtom(scope, node);
  }
}

/**
 * The quantifiers at the front of a goal are opened here, so that their variables keep their names: those of `forall`
 * become parameters, and those of `exists` the unknowns. A `forall` after an `exists` stays, or the unknown could name it.
 */
export function lowerQuestion(outer: Scope, root: ast.Goal): Goal {
  const unknowns: { name: string; variable: TermOf<'variable'> }[] = [];
  const unknownFor = ({ sort, name }: ast.Param) => {
    const made = variable(sort, unknowns.length);
    unknowns.push({ name: name.text, variable: made });
    return made;
  };
  const open = (scope: Scope, node: ast.Goal, hypotheses: readonly Term[]): Term[] => {
    if (node.kind === 'exists') return open(scope.bind(node.params, unknownFor).scope, node.body, hypotheses);
    if (node.kind === 'if') return open(scope, node.body, [...hypotheses, ...lowerHypotheses(scope, node.hypotheses)]);
    if (node.kind !== 'forall' || unknowns.length > 0) {
      return lowerGoal(scope.under(hypotheses), node).map((goal) => assuming(hypotheses, goal));
    }
    const inner = scope.bind(node.params);
    return open(inner.scope, node.body, [...hypotheses, ...sortConditions(node.params, inner.names)]);
  };
  const predicates = open(outer, root, []);
  return { predicates, unknowns, variables: unknowns.map((unknown) => unknown.variable) };
}
