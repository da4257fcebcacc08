// The types and traits that generated programs are written in. There are few, so that impls and goals meet often.
import { type Code, code, fill } from './code.ts';
import type { Random } from './random.ts';

export interface TraitShape {
  readonly name: string;
  readonly lifetime?: boolean;
  readonly params: readonly string[];
  /** The associated type, with its own parameter if it is generic. */
  readonly assoc?: { readonly name: string; readonly own?: string };
}

export const TRAITS: readonly TraitShape[] = [
  { name: 'Mark', params: [] },
  { name: 'Flag', params: [] },
  { name: 'Conv', params: ['T'] },
  { name: 'Link', params: ['T'] },
  { name: 'Tri', params: ['T', 'U'] },
  { name: 'Out', params: [], assoc: { name: 'O' } },
  { name: 'Next', params: [], assoc: { name: 'N' } },
  { name: 'Op', params: ['T'], assoc: { name: 'R' } },
  { name: 'Life', lifetime: true, params: [] },
  { name: 'Lend', lifetime: true, params: ['T'] },
  { name: 'View', lifetime: true, params: [], assoc: { name: 'V' } },
  { name: 'Family', params: [], assoc: { name: 'M', own: 'G' } },
  { name: 'Loan', params: [], assoc: { name: 'L', own: "'g" } },
];

const ATOMS = ['A', 'A', 'B', 'C', 'u8'];
const COMMON = ['W<$>', 'W<$>', 'W<$>', 'P<$, $>', 'Q<$>'];
const RARE = ['($, $)', '[$; 2]', '[$; 3]', 'fn($) -> $', 'Box<$>', 'Box<[$]>', 'Rec<$>', '*const $', 'N<1>', 'N<2>'];

/** What is in scope where a type or bound is being written. */
export interface Scope {
  readonly types: readonly Code[];
  readonly lifetimes: readonly string[];
  /** The odds, in percent, that a type is a projection. */
  readonly projections: number;
}

export class Vocabulary {
  constructor(
    readonly random: Random,
    readonly traits: readonly TraitShape[],
  ) {}

  lifetime({ lifetimes }: Scope): string {
    return lifetimes.length > 0 && this.random.chance(80) ? this.random.pick(lifetimes) : "'static";
  }

  type(scope: Scope, depth = 2): Code {
    const { random } = this;
    const inner = () => this.type(scope, depth - 1);
    const withAssoc = this.traits.filter(({ assoc }) => assoc);
    if (depth > 0 && withAssoc.length > 0 && random.chance(scope.projections)) {
      return this.projection(random.pick(withAssoc), inner(), scope);
    }
    if (scope.types.length > 0 && random.chance(depth > 0 ? 45 : 65)) return random.pick(scope.types);
    if (depth <= 0 || random.chance(45)) return code(random.pick(ATOMS));
    if (random.chance(scope.lifetimes.length > 0 ? 35 : 5)) return code(`&${this.lifetime(scope)} $`, inner());
    return fill(random.pick(random.chance(75) ? COMMON : RARE), inner);
  }

  /** `Name<..>`, with `extra` as its last argument. */
  path(trait: TraitShape, scope: Scope, extra?: Code): Code {
    const lifetimes = trait.lifetime ? [this.lifetime(scope)] : [];
    const parts = [...trait.params.map(() => this.type(scope, 1)), ...(extra?.parts ?? [])];
    const args = [...lifetimes, ...trait.params.map(() => '$'), ...(extra ? [extra.form] : [])];
    return code(args.length > 0 ? `${trait.name}<${args.join(', ')}>` : trait.name, ...parts);
  }

  /** The associated type's name, with an argument if it is generic. */
  assoc({ assoc }: TraitShape, scope: Scope): Code {
    if (!assoc?.own) return code(assoc?.name ?? '');
    return assoc.own === 'G'
      ? code(`${assoc.name}<$>`, this.type(scope, 0))
      : code(`${assoc.name}<${this.lifetime(scope)}>`);
  }

  projection(trait: TraitShape, self: Code, scope: Scope): Code {
    const [path, assoc] = [this.path(trait, scope), this.assoc(trait, scope)];
    return code(`<$ as ${path.form}>::${assoc.form}`, self, ...path.parts, ...assoc.parts);
  }

  /** A trait with its arguments, and sometimes the value of its associated type. */
  traitBound(scope: Scope, trait = this.random.pick(this.traits)): Code {
    if (!trait.assoc || this.random.chance(50)) return this.path(trait, scope);
    const assoc = this.assoc(trait, scope);
    return this.path(trait, scope, code(`${assoc.form} = $`, ...assoc.parts, this.type(scope, 1)));
  }

  /** `self: Bound`, of any kind. */
  bound(self: Code, scope: Scope): Code {
    const { random } = this;
    const ranked = { ...scope, lifetimes: ["'h"] };
    if (random.chance(12)) return code(`$: ${random.pick(['Send', 'Send', 'Sync', 'Copy', 'Sized', "'static"])}`, self);
    if (random.chance(5)) return code('$: Fn($) -> $', self, this.type(scope, 1), this.type(scope, 1));
    const trait = random.pick(this.traits);
    const quantifies = random.chance(trait.lifetime ? 60 : 6);
    const bound = this.traitBound(quantifies ? ranked : scope, trait);
    // An associated type's value may use a bound lifetime only if the trait's arguments do.
    if (quantifies && trait.assoc && !/^\w+<'h/.test(bound.form)) return this.bound(self, scope);
    return code(`$: ${quantifies ? "for<'h> " : ''}${bound.form}`, self, ...bound.parts);
  }
}
