// The types that structs, functions, constants and traits declare must be well-formed.
import type { SourceAdt } from '../../lang/lower/adt.ts';
import { hasAttribute } from '../../lang/lower/attributes.ts';
import type { SourceConst } from '../../lang/lower/const-and-alias.ts';
import type { SourceFn } from '../../lang/lower/fn.ts';
import type { SourceAssocType, SourceTrait } from '../../lang/lower/trait.ts';
import type { Scope } from '../../lang/names/scope.ts';
import type * as ast from '../../lang/syntax/ast.ts';
import type { Diagnostic } from '../report.ts';
import { Obligations, type Prover, type Reason } from './obligations.ts';
import { inside, standIn } from './stand-in.ts';
import { checkGeneric, requireWellFormedBounds } from './where-clauses.ts';

export function atType(syntax: ast.Type, scope: Scope): Reason {
  return { span: syntax.span, written: { syntax, scope } };
}

function noting(span: Reason['span'], note: string): Reason {
  return { span, reword: (diagnostic) => ({ ...diagnostic, notes: [...(diagnostic.notes ?? []), note] }) };
}

export function checkAdt(prover: Prover, adt: SourceAdt): Diagnostic[] {
  const isStruct = adt.keyword === 'struct';
  const rule = isStruct
    ? 'only the last field of a struct may be unsized'
    : `no field of an enum or union may be unsized`;
  return checkGeneric(prover, adt, standIn(adt, adt.bounds), (obligations) => {
    for (const { fields } of adt.variants) {
      for (const { type, syntax } of fields) obligations.requireWellFormed(type, atType(syntax.type, adt.scope));
      for (const { type, syntax } of isStruct ? fields.slice(0, -1) : fields) {
        obligations.requireLang('sized', type, noting(syntax.type.span, rule));
      }
    }
  });
}

function asUnboxedObject(diagnostic: Diagnostic): Diagnostic {
  const message = 'return type cannot be a trait object without pointer indirection';
  return { ...diagnostic, code: 'E0746', message, notes: ['return `impl Trait` or `Box<dyn Trait>`'] };
}

export function checkFn(prover: Prover, fn: SourceFn): Diagnostic[] {
  const { syntax, scope, params, writtenOutput } = fn;
  return checkGeneric(prover, fn, fn, (obligations) => {
    for (const [index, input] of fn.inputs.entries()) {
      const written = params[index]?.type;
      if (written) obligations.requireWellFormed(input, atType(written, scope));
    }
    if (!syntax.output) return;
    const { span } = syntax.output;
    obligations.requireWellFormed(writtenOutput, atType(syntax.output, scope));
    for (const { promises } of fn.opaques) requireWellFormedBounds(obligations, promises);
    if (!syntax.body || syntax.async) return;
    const reason = syntax.output.kind === 'dyn' ? { span, reword: asUnboxedObject } : undefined;
    obligations.requireLang('sized', writtenOutput, reason ?? noting(span, 'a function must return a sized type'));
  });
}

export function checkConst(prover: Prover, item: SourceConst): Diagnostic[] {
  const { syntax, type, parent } = item;
  const { span } = syntax.type;
  const obligations = new Obligations(prover, parent && inside(parent));
  obligations.requireWellFormed(type, atType(syntax.type, item.scope));
  if (syntax.value) obligations.requireLang('sized', type, noting(span, `a \`${syntax.kind}\` must have a sized type`));
  const isShared = syntax.kind === 'static' && !syntax.mutable && !hasAttribute(item.site.attributes, 'thread_local');
  if (isShared && syntax.value) obligations.requireLang('sync', type, noting(span, 'all threads share a `static`'));
  return obligations.finish();
}

export function checkTrait(prover: Prover, trait: SourceTrait): Diagnostic[] {
  return checkGeneric(prover, trait, inside(trait));
}

export function checkAssocType(prover: Prover, type: SourceAssocType): Diagnostic[] {
  return checkGeneric(prover, type, standIn(type, type.bounds, type.trait), (obligations) =>
    requireWellFormedBounds(obligations, type.promises),
  );
}
