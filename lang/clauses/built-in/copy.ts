import { arg, type TermOf } from '../../terms/term.ts';
import { type BuiltIn, capturesOf, holdsOfParts, NONE } from './rule.ts';

/**
 * Copy-Built-In and Clone-Built-In: functions and number literals always, tuples and closures if their parts are.
 * core has ordinary impls for scalars, references and arrays.
 */
export function copyRule(goal: TermOf<'trait'>): BuiltIn {
  const rule = `${goal.head.name}-Built-In`;
  const self = arg(goal, 0);
  switch (self.kind) {
    case 'fn':
    case 'fnPtr':
    case 'variable':
      return holdsOfParts(rule, goal, []);
    case 'tuple':
      return holdsOfParts(rule, goal, self.args);
    case 'closure':
      return self.head.flavor === 'closure' ? holdsOfParts(rule, goal, [capturesOf(self)]) : NONE;
    default:
      return NONE;
  }
}
