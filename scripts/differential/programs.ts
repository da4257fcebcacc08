// Generates programs of local traits, impls and generic functions, with goals that are near what they provide.
import { type Code, code, type Generator, mapLeaves, mentions, punchHoles, render } from './code.ts';
import type { Random } from './random.ts';
import { type Scope, TRAITS, type TraitShape, Vocabulary } from './vocabulary.ts';

const GROUND: Scope = { types: [], lifetimes: [], projections: 0 };
const PARAMS = [code('T'), code('U')];

function structs(random: Random): string[] {
  const field = () => random.pick(['u8', 'u8', '*const u8', 'std::cell::Cell<u8>', 'Box<C>', 'Box<Rec<B>>']);
  return [
    '#[derive(Clone, Copy)] struct A;',
    `struct B(${field()});`,
    `struct C(Option<Box<B>>, ${field()});`,
    '#[derive(Clone, Copy)] struct W<T>(T);',
    `struct P<T, U>(${random.pick(['T', '*const T'])}, U);`,
    `struct Q<T: ?Sized>(${random.pick(['T', 'Box<T>'])});`,
    'struct Rec<T>(T, Option<Box<Rec<T>>>, Box<W<C>>);',
    'struct N<const K: usize>;',
  ];
}

/** Each projection in some code needs its trait to hold. */
function requirements(root: Code): string[] {
  const own = /^<\$ as (.*)>::\w+/.exec(root.form);
  const bound = own && render(code(`$: ${own[1]}`, ...root.parts));
  const quantified = bound?.includes("'h") ? `for<'h> ${bound}` : bound;
  return [...root.parts.flatMap(requirements), ...(quantified ? [quantified] : [])];
}

function whereClause(bounds: readonly Code[], needing: readonly Code[] = []): string {
  const all = new Set([...[...bounds, ...needing].flatMap(requirements), ...bounds.map(render)]);
  return all.size > 0 ? ` where ${[...all].join(', ')}` : '';
}

export class ProgramGenerator implements Generator {
  private readonly words: Vocabulary;
  /** Bounds that impls and functions provide, for goals to start from. */
  private provided: { readonly item: string; readonly bound: Code; readonly within?: string }[] = [];

  constructor(private readonly random: Random) {
    const chosen = new Set(random.some(4, 7, () => random.pick(TRAITS)));
    this.words = new Vocabulary(
      random,
      TRAITS.filter((trait) => chosen.has(trait)),
    );
  }

  items(): string[] {
    const { random, words } = this;
    const traits = words.traits.map((trait, i) => this.trait(trait, words.traits.slice(0, i)));
    const impls = words.traits.flatMap((trait) => random.some(3, 6, (i) => this.impl(trait, i === 0)));
    const autoImpls = random.some(0, 2, () => this.autoImpl());
    const functions = random.some(4, 4, (i) => this.fn(`f${i}`));
    return [...structs(random), ...traits, ...impls, ...autoImpls, ...functions];
  }

  goals(validItems: readonly string[], count: number): string[] {
    this.provided = this.provided.filter(({ item }) => validItems.includes(item));
    return this.provided.length > 0 ? [...new Set(Array.from({ length: count }, () => this.goal()))] : [];
  }

  private trait(trait: TraitShape, earlier: readonly TraitShape[]): string {
    const { random } = this;
    const lifetimes = trait.lifetime ? ["'a"] : [];
    const scope = { ...GROUND, types: trait.params.map((name) => code(name)), lifetimes };
    const before = new Vocabulary(random, earlier);
    const bounds = (odds: number) =>
      earlier.length > 0 && random.chance(odds) ? `: ${render(before.traitBound(scope))}` : '';
    const params = [...lifetimes, ...trait.params];
    const { assoc } = trait;
    const body = assoc ? ` type ${assoc.name}${assoc.own ? `<${assoc.own}>` : ''}${bounds(25)}; ` : '';
    return `trait ${trait.name}${params.length > 0 ? `<${params.join(', ')}>` : ''}${bounds(20)} {${body}}`;
  }

  /** A trait's first impl is for `A`, so that bounds on it can hold. */
  private impl(trait: TraitShape, isFirst: boolean): string {
    const { random, words } = this;
    const open = {
      types: random.chance(70) ? PARAMS : [],
      lifetimes: trait.lifetime || random.chance(15) ? ["'a"] : [],
      projections: 0,
    };
    const self = isFirst ? code('A') : random.chance(6) ? this.unsized(open) : words.type(open);
    const path = words.path(trait, open);
    const header = render(code('$ for $', path, self));
    const types = PARAMS.filter(({ form }) => mentions(header, form));
    const scope = { types, lifetimes: mentions(header, "'a") ? ["'a"] : [], projections: types.length > 0 ? 15 : 0 };
    const bounds = types.length > 0 ? random.some(0, 2, () => words.bound(this.subject(scope), scope)) : [];
    const own = trait.assoc?.own;
    const valueScope = {
      ...scope,
      types: own === 'G' ? [...types, code(own)] : types,
      lifetimes: own === "'g" ? [own] : scope.lifetimes,
      projections: own ? 0 : scope.projections,
    };
    const value = words.type(valueScope);
    const params = [...scope.lifetimes, ...types.map(({ form }) => (random.chance(12) ? `${form}: ?Sized` : form))];
    const body = trait.assoc ? ` type ${trait.assoc.name}${own ? `<${own}>` : ''} = ${render(value)}; ` : '';
    const bound = code(`$: ${path.form}`, self, ...path.parts);
    const clause = whereClause(bounds, trait.assoc ? [value] : []);
    const item = `impl${params.length > 0 ? `<${params.join(', ')}>` : ''} ${header}${clause} {${body}}`;
    // A goal that reaches a where-clause is worth more than one that a plain impl answers.
    for (let weight = bounds.length; weight >= 0; weight--) this.provided.push({ item, bound });
    if (trait.assoc) {
      const assoc = words.assoc(trait, GROUND);
      const projection = code(`<$ as ${path.form}>::${assoc.form}`, self, ...path.parts, ...assoc.parts);
      this.provided.push({ item, bound: code('$ == $', projection, own || random.chance(60) ? code('_') : value) });
    }
    return item;
  }

  private autoImpl(): string {
    const { random, words } = this;
    const scope = { ...GROUND, types: [code('T')], projections: 10 };
    const trait = random.pick(['Send', 'Sync']);
    const self = random.pick(['W<T>', 'P<T, A>', 'Q<T>', 'Rec<T>']);
    const bounds = random.some(1, 2, () => words.bound(this.subject(scope), scope));
    const item = `unsafe impl<T> ${trait} for ${self}${whereClause(bounds)} {}`;
    this.provided.push({ item, bound: code(`$: ${trait}`, code(self.replace('T', '$'), code('T'))) });
    return item;
  }

  private subject(scope: Scope): Code {
    return this.random.chance(65) ? this.random.pick(scope.types) : this.words.type({ ...scope, projections: 30 });
  }

  private unsized(scope: Scope): Code {
    const { random, words } = this;
    const compatible = words.traits.filter(({ assoc }) => !assoc?.own);
    if (compatible.length === 0 || random.chance(30))
      return random.pick([code('str'), code('[$]', words.type(scope, 0))]);
    const trait = random.pick(compatible);
    const path = words.path(trait, scope, trait.assoc && code(`${trait.assoc.name} = $`, words.type(scope, 1)));
    return code(`(dyn ${path.form}${random.pick(['', '', ' + Send'])})`, ...path.parts);
  }

  private fn(name: string): string {
    const { random, words } = this;
    const scope = { types: PARAMS, lifetimes: random.chance(40) ? ["'a", "'b"] : [], projections: 12 };
    const bounds = random.some(1, 4, () => words.bound(this.subject(scope), scope));
    const second = random.chance(15) ? 'U: ?Sized' : 'U';
    const item = `fn ${name}<'a, 'b${random.pick(['', ": 'a"])}, T, ${second}>()${whereClause(bounds)} {}`;
    for (const bound of bounds) this.provided.push({ item, bound, within: name }, { item, bound, within: name });
    const [first] = bounds;
    const trait = words.traits.find(({ name, assoc }) => assoc && first && mentions(first.form, name));
    if (trait && first?.parts[0]) {
      this.provided.push({
        item,
        bound: words.bound(words.projection(trait, first.parts[0], scope), scope),
        within: name,
      });
    }
    return item;
  }

  private goal(): string {
    const { random, words } = this;
    const start = random.pick(this.provided);
    const within = start.within ?? (random.chance(20) ? `f${random.below(4)}` : undefined);
    const scope = { types: within ? PARAMS : [], lifetimes: within ? ["'a", "'b"] : [], projections: 8 };
    const fresh = () => words.bound(random.chance(15) ? this.unsized(scope) : words.type(scope), scope);
    const first = random.chance(85) ? this.near(start.bound, scope, start.within !== undefined) : fresh();
    const second = random.chance(15) ? [this.near(random.pick(this.provided).bound, scope, false)] : [];
    const holes = random.pick([0, 35, 60]);
    const text = [first, ...second].map((bound) => render(punchHoles(random, bound, holes))).join(', ');
    return within ? `in ${within}: ${text}` : text;
  }

  /** An instance of a provided bound, now and then with one type changed. */
  private near(bound: Code, scope: Scope, keepsParams: boolean): Code {
    const { random, words } = this;
    const chosen = new Map(
      PARAMS.map(({ form }) => [form, keepsParams ? code(form) : random.chance(50) ? code('A') : words.type(scope, 1)]),
    );
    const instance = mapLeaves(bound, (leaf) =>
      random.chance(4) ? words.type(scope, 1) : (chosen.get(leaf.form) ?? leaf),
    );
    if (keepsParams) return instance;
    const quantifies = random.chance(50) && !render(instance).includes("'h");
    const lifetime = quantifies ? "'h" : words.lifetime(scope);
    const rename = (part: Code): Code => code(part.form.replace(/'[ab]\b/g, lifetime), ...part.parts.map(rename));
    const renamed = rename(instance);
    return quantifies && render(renamed).includes("'h") ? code(`for<'h> ${renamed.form}`, ...renamed.parts) : renamed;
  }
}
