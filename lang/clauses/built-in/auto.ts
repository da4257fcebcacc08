import { slice } from '../../terms/build.ts';
import { scalar } from '../../terms/leaves.ts';
import { substitute } from '../../terms/rewrite.ts';
import { arg, type Term, type TermOf } from '../../terms/term.ts';
import { type BuiltIn, capturesOf, holdsOfParts, NONE } from './rule.ts';

/** The types that a value is made of; none for a type whose inside cannot be seen. */
function partsOf(type: Term): readonly Term[] | undefined {
  switch (type.kind) {
    case 'adt': {
      if (type.head.lang === 'phantom_data') return type.args;
      const fields = type.head.variants.flatMap((variant) => variant.fields);
      return [...new Set(fields.map((field) => substitute(field.type, type.args)))];
    }
    case 'scalar':
      return type.head.family === 'str' ? [slice(scalar('u8'))] : [];
    case 'fn':
    case 'fnPtr':
      return [];
    case 'ref':
      return [arg(type, 1)];
    case 'ptr':
    case 'slice':
    case 'array':
      return [arg(type, 0)];
    case 'tuple':
      return type.args;
    case 'closure':
      return [capturesOf(type)];
    default:
      return undefined;
  }
}

/**
 * Auto-Trait-From-Fields: an auto trait holds of a type if it holds of all that the type is made of.
 * The caller leaves this rule out for a type constructor that has an impl of the trait, even one that does not match.
 */
export function autoTraitRule(goal: TermOf<'trait'>): BuiltIn {
  const self = arg(goal, 0);
  if (self.kind === 'variable') return 'wait';
  if (self.kind === 'closure' && self.head.flavor === 'async-block' && goal.head.lang === 'unpin') return NONE;
  const parts = partsOf(self);
  return parts ? holdsOfParts('Auto-Trait-From-Fields', goal, parts) : NONE;
}
