// What a path in an expression or a pattern names, with the generic arguments of that item.
import { at } from '../../../lang/at.ts';
import type { ConstDef, FnDef, TraitDef, VariantDef } from '../../../lang/items/definitions.ts';
import { qualifiedProjection } from '../../../lang/lower/associated.ts';
import { resolveTrait } from '../../../lang/lower/bounds.ts';
import { loneName, lowerNamedType, lowerType, withMembers } from '../../../lang/lower/types.ts';
import { kindOf, pathText, type ResolvedPath, resolvePath } from '../../../lang/names/paths.ts';
import type * as ast from '../../../lang/syntax/ast.ts';
import { substitute } from '../../../lang/terms/rewrite.ts';
import { make, NO_TERMS, type Term, type TermOf } from '../../../lang/terms/term.ts';
import type { Span } from '../../../lang/text/span.ts';
import type { Body } from '../body.ts';
import { reportNoMember } from '../errors/no-member.ts';
import { notePathPrefix, noteTurbofish } from '../errors/sites.ts';
import { parentArgs } from '../methods/candidates.ts';
import { probePath } from '../methods/probe.ts';
import { hasError } from '../types/classes.ts';
import { acceptWritten, ownArgs } from '../types/instantiate.ts';

export interface Named {
  readonly item: FnDef | ConstDef | VariantDef;
  readonly args: readonly Term[];
  /** The segment that has, or could have, the item's own arguments. */
  readonly segment: ast.PathSegment;
  readonly selfType?: Span | undefined;
  readonly throughTrait?: boolean;
}

/** A path, and the end of the expression that it is the head of. */
export interface Written {
  readonly path: ast.Path;
  readonly end: number;
  /** `type` for the path of a struct expression or pattern. */
  readonly namespace: 'value' | 'type';
}

type Generic = Parameters<typeof ownArgs>[1];

function argsAt(
  body: Body,
  { path, end }: Written,
  item: Generic,
  segment: ast.PathSegment,
  leading = NO_TERMS,
  onVariant = false,
) {
  const args = ownArgs(body, item, segment, leading);
  const { generics } = item;
  noteTurbofish(body, {
    generics,
    args,
    from: leading.length,
    segment: segment.span,
    shown: path.span,
    end,
    onVariant,
    isMetTwice: leading.length === 0,
  });
  return args;
}

function wrongKind(body: Body, { path, namespace }: Written, found: string): undefined {
  const [code, wanted] = namespace === 'type' ? ['E0574', 'a struct or a variant'] : ['E0423', 'a value'];
  body.error(code, path.span, `expected ${wanted}, found the ${found} \`${pathText(path)}\``);
  return undefined;
}

function inTrait(body: Body, written: Written, trait: TraitDef, traitArgs: readonly Term[]): Named | undefined {
  const segment = at(written.path.segments, written.path.segments.length - 1);
  const { text, span } = segment.name;
  const item = body.methods.ofTrait(trait, text)?.item;
  if (item)
    return { item, segment, args: item.kind === 'fn' ? argsAt(body, written, item, segment, traitArgs) : traitArgs };
  if (body.edition < 2021 && !written.path.qualifier)
    body.skip(span, 'traitlog does not read a trait object without `dyn` here');
  else
    body.error(
      written.path.qualifier ? 'E0576' : 'E0782',
      span,
      `the trait \`${trait.name}\` has no member \`${text}\``,
    );
  return undefined;
}

/** The one variant of the struct or union that a type turns out to be. */
function structOf(body: Body, written: Written, found: Term, segment: ast.PathSegment): Named | undefined {
  const type = body.infer.current(found);
  const item = type.kind === 'adt' && type.head.keyword !== 'enum' ? type.head.variants[0] : undefined;
  if (item) return { item, args: type.args, segment };
  return hasError(type) ? undefined : wrongKind(body, written, 'type');
}

/** The last segment, as a member of a type: a variant, or else what method lookup finds. */
function inType(body: Body, written: Written, base: Term, span: Span, isSelf = false): Named | undefined {
  const segment = at(written.path.segments, written.path.segments.length - 1);
  const type = body.infer.current(acceptWritten(body, base, span));
  if (hasError(type)) return undefined;
  const { name } = segment;
  const variant =
    type.kind === 'adt' && type.head.keyword === 'enum' && type.head.variants.find((each) => each.name === name.text);
  if (variant) return { item: variant, args: type.args, segment };
  if ((written.namespace === 'type' && type.kind !== 'adt') || (written.namespace === 'type' && isSelf)) {
    return structOf(
      body,
      written,
      acceptWritten(body, withMembers(body.lowering, base, [segment], isSelf), span),
      segment,
    );
  }
  const found = probePath(body, type, name);
  if (found.kind !== 'found') return void reportNoMember(body, found, { chain: [type], name, isCall: false });
  const { candidate } = found;
  const leading = parentArgs(body, candidate, (sort, param) => body.infer.unknown(written.path.span, sort, param));
  const owner = candidate.kind === 'inherent' ? substitute(candidate.impl.selfType, leading) : at(leading, 0);
  body.infer.unify(body.infer.normalize(owner, body.infer.cause(span)), type);
  const { item } = candidate;
  const args = item.kind === 'fn' ? argsAt(body, written, item, segment, leading) : leading;
  return { item, args, segment, selfType: candidate.kind === 'inherent' ? undefined : span };
}

function qualified(body: Body, written: Written, qualifier: ast.Qualifier): Named | undefined {
  const { lowering } = body;
  const { segments } = written.path;
  const self = lowerType(lowering, qualifier.type);
  const { span } = qualifier.type;
  if (!qualifier.trait) {
    return inType(
      body,
      written,
      withMembers(lowering, self, segments.slice(0, -1), loneName(qualifier.type) === 'Self'),
      span,
    );
  }
  if (segments.length > 1 || written.namespace === 'type') {
    const projection = qualifiedProjection(lowering, self, qualifier.trait, at(segments, 0));
    if (segments.length === 1) return structOf(body, written, acceptWritten(body, projection, span), at(segments, 0));
    return inType(body, written, withMembers(lowering, projection, segments.slice(1, -1), false), span);
  }
  const named = resolveTrait(lowering, qualifier.trait);
  const args = named && argsAt(body, written, named.trait, named.segment, [acceptWritten(body, self, span)]);
  const found = named && args && inTrait(body, written, named.trait, args);
  return found && { ...found, selfType: span };
}

function namedType(body: Body, written: Written, resolved: ResolvedPath): Term {
  const { target, segment } = resolved;
  const type = lowerNamedType(body.lowering, resolved, 'inferred');
  if (target.kind === 'adt') {
    const { path, end } = written;
    noteTurbofish(body, {
      generics: target.generics,
      args: type.args,
      from: 0,
      segment: segment.span,
      shown: path.span,
      end,
      isMetTwice: true,
    });
  }
  return type;
}

function member(body: Body, written: Written, resolved: ResolvedPath): Named | undefined {
  const { target, segment, rest } = resolved;
  const prefix = { ...written.path.span, end: segment.span.end };
  if (target.kind === 'trait' && rest.length === 1) {
    const self = body.infer.unknown(written.path.span, 'type', 'Self');
    const args = argsAt(body, written, target, segment, [self]);
    notePathPrefix(body, prefix, make(target, args));
    const found = inTrait(body, written, target, args);
    return found && { ...found, throughTrait: true };
  }
  const isSelf = target.kind === 'selfType';
  const base = withMembers(body.lowering, namedType(body, written, resolved), rest.slice(0, -1), isSelf);
  if (target.kind === 'typeAlias' && rest.length === 1) notePathPrefix(body, prefix, base);
  return inType(body, written, base, segment.span, isSelf && rest.length === 1);
}

/** An enum's arguments may be written on it or on the variant. */
function variant(body: Body, written: Written, item: VariantDef, { segment, index }: ResolvedPath): Named {
  const isEnum = item.adt.keyword === 'enum';
  const before = isEnum ? written.path.segments[index - 1] : undefined;
  const carrier = before && (before.args || (!segment.args && before.name.text === item.adt.name)) ? before : segment;
  return {
    item,
    segment: carrier,
    args: argsAt(body, written, item.adt, carrier, NO_TERMS, isEnum && carrier === segment),
  };
}

/** Without a result, the reason has been reported. */
export function resolveItem(body: Body, written: Written): Named | TermOf<'param'> | undefined {
  const { path, namespace } = written;
  if (path.qualifier) return qualified(body, written, path.qualifier);
  const resolved = resolvePath(body.scope, path, namespace, body.report);
  if (!resolved) return undefined;
  const { target, segment, rest } = resolved;
  if (rest.length > 0) return member(body, written, resolved);
  switch (target.kind) {
    case 'fn':
      return { item: target, segment, args: argsAt(body, written, target, segment) };
    case 'const':
      return { item: target, segment, args: NO_TERMS };
    case 'variant':
      return variant(body, written, target, resolved);
    case 'adt':
    case 'typeAlias':
    case 'selfType':
      return structOf(
        body,
        written,
        body.infer.normalize(namedType(body, written, resolved), body.infer.cause(path.span)),
        segment,
      );
    default:
      return target.kind === 'param' && namespace === 'value' ? target : wrongKind(body, written, kindOf(target));
  }
}
