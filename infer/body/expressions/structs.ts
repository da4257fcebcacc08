import { byName } from '../../../lang/items/by-name.ts';
import type { FieldDef, VariantDef } from '../../../lang/items/definitions.ts';
import type * as ast from '../../../lang/syntax/ast.ts';
import { errorTerm } from '../../../lang/terms/leaves.ts';
import { make, type Term } from '../../../lang/terms/term.ts';
import { didYouMean } from '../../../lang/text/near-name.ts';
import type { Body } from '../body.ts';
import { type Expectation, targetOf } from '../types/expectation.ts';
import { instantiate, requireBounds } from '../types/instantiate.ts';
import { enabled } from './aggregates.ts';
import { checkLooseArguments } from './arguments.ts';
import { checkCoerced, checkExactly, type ExprOf } from './index.ts';
import { resolveItem } from './resolve.ts';

/** The struct or variant in `Path { .. }`. */
export function resolveVariant(body: Body, path: ast.Path, end: number) {
  const named = resolveItem(body, { path, end, namespace: 'type' });
  if (named && 'item' in named && named.item.kind === 'variant') return { ...named, item: named.item };
  if (named) body.error('E0223', path.span, 'expected a struct or a variant');
  return undefined;
}

export function fieldNamed(body: Body, variant: VariantDef, name: ast.Name, code: string): FieldDef | undefined {
  const field = byName(variant.fields, name.text);
  if (field) return field;
  const help = didYouMean(
    name.text,
    variant.fields.map((each) => each.name),
  );
  body.error(code, name.span, `\`${variant.name}\` has no field named \`${name.text}\``, { notes: help ? [help] : [] });
  return undefined;
}

export function missingFields(variant: VariantDef, given: readonly { readonly name: ast.Name }[]): string | undefined {
  if (variant.adt.keyword === 'union' || given.length >= variant.fields.length) return undefined;
  const names = new Set(given.map(({ name }) => name.text));
  return variant.fields.flatMap(({ name }) => (names.has(name) ? [] : `\`${name}\``)).join(', ');
}

export function checkStruct(body: Body, expr: ExprOf<'struct'>, expected: Expectation): Term {
  const { path, span, base } = expr;
  const fields = enabled(body, expr.fields);
  const values = fields.map(({ value }) => value);
  const named = resolveVariant(body, path, span.end);
  if (!named) return checkLooseArguments(body, typeof base === 'object' ? [...values, base] : values, errorTerm);
  const { item, args, segment } = named;
  const inputs = fields.map(
    ({ name }) => fieldNamed(body, item, name, item.adt.keyword === 'enum' ? 'E0559' : 'E0560')?.type,
  );
  const declared = inputs.map((input) => input ?? errorTerm);
  requireBounds(body, { item: item.adt, args, span: path.span, whole: span, inputs: declared, values, segment });
  const type = make(item.adt, args);
  const target = targetOf(expected);
  if (target && body.infer.current(target).kind === 'adt') body.infer.unify(type, target);
  for (const [index, value] of values.entries()) {
    checkCoerced(body, value, instantiate(body, declared[index] ?? errorTerm, args, value.span));
  }
  if (typeof base === 'object') {
    checkExactly(body, base, type);
    body.uses.access(base, 'shared');
  }
  const missing = base || inputs.includes(undefined) ? undefined : missingFields(item, fields);
  if (missing) body.error('E0063', path.span, `this \`${item.name}\` lacks ${missing}`);
  return type;
}
