import { scalars } from '../../terms/leaves.ts';
import { didYouMean } from '../../text/near-name.ts';
import { LANG_TRAITS, type Variance } from '../definitions.ts';
import type * as ast from '../syntax/ast.ts';
import type { Scope } from './scope.ts';

const DATA = ['upstream', 'fundamental', 'phantom_data', 'one_zst', 'repr', 'variance'];

const ALLOWED: Readonly<Partial<Record<ast.Declaration['kind'], readonly string[]>>> = {
  struct: DATA,
  enum: DATA,
  fn: ['variance'],
  trait: ['upstream', 'fundamental', 'auto', 'marker', 'non_enumerable', 'coinductive', 'object_safe', 'lang'],
  impl: ['upstream'],
};

const VARIANCES: readonly Variance[] = ['Covariant', 'Contravariant', 'Invariant'];

/** Reports the attributes that mean nothing on their item. */
export function checkAttributes(scope: Scope, { kind, attributes }: ast.Item): void {
  const allowed = ALLOWED[kind] ?? [];
  for (const { name } of attributes.filter(({ name }) => !allowed.includes(name.text))) {
    const known = allowed.length > 0 ? `it may have ${allowed.map((each) => `\`${each}\``).join(', ')}` : undefined;
    scope.error(name, `this ${kind} cannot have \`#[${name.text}]\``, didYouMean(name.text, allowed) ?? known);
  }
}

/** The attributes of one item. */
export class Attributes {
  constructor(
    private readonly scope: Scope,
    private readonly item: ast.Item,
  ) {}

  has(name: string): boolean {
    return this.item.attributes.some((attribute) => attribute.name.text === name);
  }

  lang() {
    return this.values('lang', LANG_TRAITS)[0];
  }

  /** The integer type in `#[repr(..)]`. */
  repr() {
    const integers = [...scalars.keys()].filter((name) => /^[iu]/.test(name));
    return this.values('repr', ['C', 'packed', ...integers]).flatMap((name) => scalars.get(name) ?? [])[0];
  }

  /** One for each parameter; invariant unless it is said otherwise. */
  variances(count: number): Variance[] {
    const written = this.item.attributes.find(({ name }) => name.text === 'variance');
    if (written && written.values.length !== count) {
      this.scope.error(
        written.span,
        `this needs one variance for each parameter: ${count}, not ${written.values.length}`,
      );
    }
    const variances = this.values('variance', VARIANCES);
    return Array.from({ length: count }, (_, index) => variances[index] ?? 'Invariant');
  }

  private values<Value extends string>(attribute: string, known: readonly Value[]): Value[] {
    const written = this.item.attributes.flatMap(({ name, values }) => (name.text === attribute ? values : []));
    return written.flatMap((value) => {
      const help = () => didYouMean(value.text, known) ?? `it is one of ${known.join(', ')}`;
      const found = known.find((each) => each === value.text);
      return found ?? this.scope.error(value, `there is no \`#[${attribute}(${value.text})]\``, help()) ?? [];
    });
  }
}
