import type { Random } from './random.ts';

/** A type or a bound: Rust text with a `$` for each part. */
export interface Code {
  readonly form: string;
  readonly parts: readonly Code[];
}

export const code = (form: string, ...parts: Code[]): Code => ({ form, parts });

export function fill(form: string, part: () => Code): Code {
  return { form, parts: [...form.matchAll(/\$/g)].map(part) };
}

export function render({ form, parts }: Code): string {
  const texts = parts.map(render);
  return form.replace(/\$/g, () => texts.shift() ?? '');
}

export function mapLeaves(root: Code, change: (leaf: Code) => Code): Code {
  return root.parts.length === 0 ? change(root) : code(root.form, ...root.parts.map((part) => mapLeaves(part, change)));
}

export function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w'])${name}\\b`).test(text);
}

/** Replaces some types in a bound by unknowns; the self type less often, since that is simply ambiguous. */
export function punchHoles(random: Random, bound: Code, percent: number): Code {
  const hole = () => code(random.pick(['_', '_', '_', '?X', '?Y']));
  const punch = (part: Code, odds: number): Code => {
    // A bound lifetime that no type uses any more would make the goal invalid.
    if (random.chance(odds) && !render(part).includes("'h")) return hole();
    return code(part.form, ...part.parts.map((inner) => punch(inner, percent / 2)));
  };
  return code(bound.form, ...bound.parts.map((part, i) => punch(part, i === 0 ? percent / 10 : percent)));
}

export interface Generator {
  /** One item a line. Some may be invalid; rustc weeds those out. */
  items(): string[];
  goals(validItems: readonly string[], count: number): string[];
}

export interface Case {
  readonly items: readonly string[];
  readonly goals: readonly string[];
}

export function sourceOf({ items, goals }: Case): string {
  return [...items, ...goals.map((goal) => `//?- ${goal}`), ''].join('\n');
}
