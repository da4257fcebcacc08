import type { Token } from '../../syntax/tokens.ts';
import type { Sort, VariableSort } from '../../terms/heads.ts';
import { freshParam } from '../../terms/leaves.ts';
import type { Term } from '../../terms/term.ts';
import type { Problem, Span } from '../../text/span.ts';
import type { ChalkItem } from '../definitions.ts';
import { REVEAL } from '../relations.ts';
import type { Param } from '../syntax/ast.ts';

/** `int T` and `float T` are types. */
export const plainSort = (sort: VariableSort): Sort => (sort === 'integer' || sort === 'float' ? 'type' : sort);

/** The names that a piece of syntax can use, and where its mistakes go. */
export class Scope {
  constructor(
    readonly items: ReadonlyMap<string, ChalkItem>,
    readonly problems: Problem[],
    readonly variables: ReadonlyMap<string, Term> = new Map(),
    /** Inside `if (Reveal) { .. }`. */
    readonly reveals = false,
  ) {}

  error(span: Span, message: string, help?: string): undefined {
    this.problems.push({ span, message, help });
    return undefined;
  }

  rejectRepeats(names: readonly Token[]): void {
    const seen = new Set<string>();
    for (const name of names) {
      if (seen.has(name.text)) this.error(name, `\`${name.text}\` is declared twice`);
      seen.add(name.text);
    }
  }

  /** A scope in which each name stands for its term. */
  with(variables: readonly (readonly [name: string, term: Term])[]): Scope {
    return new Scope(this.items, this.problems, new Map([...this.variables, ...variables]), this.reveals);
  }

  /** The scope inside an `if`. */
  under(hypotheses: readonly Term[]): Scope {
    return hypotheses.some(({ head }) => head === REVEAL)
      ? new Scope(this.items, this.problems, this.variables, true)
      : this;
  }

  /** Opens a binder. Unless `create` says otherwise, its variables are names to close it over again. */
  bind(
    params: readonly Param[],
    create = ({ sort, name }: Param): Term => freshParam(plainSort(sort), name.text),
  ): { readonly names: readonly Term[]; readonly scope: Scope } {
    this.rejectRepeats(params.map(({ name }) => name));
    const variables = params.map((param) => [param.name.text, create(param)] as const);
    return { names: variables.map(([, term]) => term), scope: params.length > 0 ? this.with(variables) : this };
  }
}
