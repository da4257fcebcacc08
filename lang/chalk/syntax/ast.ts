// What chalk.ne builds.
import type { Token } from '../../syntax/tokens.ts';
import type { VariableSort } from '../../terms/heads.ts';
import type { Span } from '../../text/span.ts';

type Node<Kind extends string, Fields> = Readonly<{ kind: Kind } & Fields>;
type Placed<Kind extends string, Fields> = Node<Kind, Fields & { span: Span }>;

export interface Param {
  readonly sort: VariableSort;
  readonly name: Token;
}

export interface Quantified<Body> {
  readonly params: readonly Param[];
  readonly body: Body;
}

export interface Path {
  readonly name: Token;
  readonly args: readonly Argument[];
  readonly span: Span;
}

export interface Signature {
  readonly unsafe?: boolean;
  readonly abi?: string;
  /** A token is `...`. */
  readonly inputs: readonly (Argument | Token)[];
  readonly output: Argument | undefined;
}

export type Projection = Placed<'projection', { self: Argument; trait: Path; assocType: Path }>;

/** A type, a lifetime or a const. Only its declaration tells which of them a name is. */
export type Argument =
  | Node<'path', Path>
  | Projection
  | Placed<'number', { text: string }>
  | Placed<'tuple', { elements: readonly Argument[] }>
  | Placed<'slice', { element: Argument }>
  | Placed<'array', { element: Argument; length: Argument }>
  | Placed<'ref', { lifetime: Argument; mutable: boolean; target: Argument }>
  | Placed<'ptr', { mutable: boolean; target: Argument }>
  | Placed<'dyn', { bounds: readonly Quantified<Bound>[]; lifetime: Argument }>
  | Placed<'fn', { params: readonly Param[]; signature: Signature }>;

/** `Trait<A>` or `Trait<A, Name = Value>` */
export interface Bound {
  readonly trait: Path;
  readonly binding?: { readonly assocType: Path; readonly value: Argument };
  readonly span: Span;
}

export type Requirement =
  Placed<'implements', { self: Argument; bound: Bound }> | Placed<'outlives', { longer: Argument; shorter: Argument }>;

export type Operand = Argument | Requirement;
/** `WellFormed(T)`, `Reveal` and the like. */
export type Relation = Placed<'relation', { name: Token; operands: readonly Operand[] }>;
/** What a clause can conclude. */
export type Atom = Requirement | Relation | Placed<'normalize', { projection: Projection; value: Argument }>;

export type Goal =
  | Atom
  | Node<'all', { parts: readonly Goal[] }>
  | Node<'forall' | 'exists', { params: readonly Param[]; body: Goal }>
  | Node<'not' | 'compatible', { body: Goal }>
  | Node<'if', { hypotheses: readonly Rule[]; body: Goal }>
  | Node<'equal', { left: Argument; right: Argument }>;

/** A clause of the program, or a hypothesis of an `if`. */
export interface Rule {
  readonly params: readonly Param[];
  readonly head: Atom;
  readonly conditions: readonly Goal[];
  readonly span: Span;
}

export interface Attribute {
  readonly name: Token;
  readonly values: readonly Token[];
  readonly span: Span;
}

export interface Field {
  readonly name?: Token;
  readonly type: Argument;
}

export interface Variant {
  readonly name: Token;
  readonly shape: 'unit' | 'tuple' | 'named';
  readonly fields: readonly Field[];
}

export interface Named {
  readonly name: Token;
  readonly params: readonly Param[];
}

export type WhereClauses = readonly Quantified<Requirement>[];
type Header = Named & { readonly where: WhereClauses };

export type AssocType = Header & { readonly promises: readonly Quantified<Bound>[] };
export type AssocValue = Named & { readonly type: Argument; readonly span: Span };

export type Trait = Node<'trait', Header & { assocTypes: readonly AssocType[] }>;

export type Impl = Placed<
  'impl',
  {
    params: readonly Param[];
    negative: boolean;
    trait: Path;
    self: Argument;
    where: WhereClauses;
    values: readonly AssocValue[];
  }
>;

interface Coroutine {
  pinned: boolean;
  resumes: Argument;
  yields: Argument;
  output: Argument | undefined;
  captures: readonly Argument[];
  witnesses: Quantified<readonly Argument[]>;
}

export type TypeDeclaration = Header &
  (
    | Node<'struct', { fields: readonly Field[] }>
    | Node<'enum', { variants: readonly Variant[] }>
    | Node<'extern', unknown>
    | Node<'opaque', { promises: readonly Quantified<Bound>[]; hidden: Argument }>
    | Node<'fn', { signature: Signature }>
    | Node<'closure', { calledBy: 'fn' | 'fn_mut' | 'fn_once'; signature: Signature; captures: readonly Argument[] }>
    | Node<'coroutine', Coroutine>
  );

export type Declaration = TypeDeclaration | Trait | Impl | Node<'clause', Rule>;
export type Item<Kind = Declaration> = Kind & { readonly attributes: readonly Attribute[] };
