// How closures and async blocks use variables. Each use starts as a read of the whole value, and the expression
// around it then says what it really does.
import type { ClosureDef } from '../../lang/items/definitions.ts';
import type * as ast from '../../lang/syntax/ast.ts';
import type { Term, TermOf } from '../../lang/terms/term.ts';
import type { Local } from './locals.ts';

/** `value`: a move or a copy. `call`: whatever the called closure's kind needs. `none`: only named, as by `let _`. */
export type Access = 'none' | 'shared' | 'mutable' | 'value' | 'call';

/** A field, or `*` for a built-in dereference, and the type that it gives. */
export interface Step {
  readonly name: string;
  readonly type: Term;
}

export interface Use {
  readonly local: Local;
  steps: readonly Step[];
  access: Access;
  /** The path has gone through an index or `Deref`, which borrow all that comes before. */
  isCut: boolean;
  /** How many `.await`s of its closure or block come before it. */
  readonly awaitsBefore: number;
}

export interface Enclosure {
  readonly type: TermOf<'closure'>;
  readonly isMove: boolean;
  readonly parent: Enclosure | undefined;
  readonly depth: number;
  readonly uses: Use[];
  /** The futures that it awaits. */
  readonly awaits: Term[];
  /** Its variables that are in scope at an `.await`, each with the number of the first such. */
  readonly suspended: Map<Local, number>;
}

export class Uses {
  /** Inner ones before the ones around them. */
  readonly finished = new Map<ClosureDef, Enclosure>();
  current: Enclosure | undefined;
  private readonly places = new Map<ast.Expr, Use>();

  get depth(): number {
    return this.current?.depth ?? 0;
  }

  inside(type: TermOf<'closure'>, isMove: boolean, work: () => void): void {
    const parent = this.current;
    const enclosure: Enclosure = {
      type,
      isMove,
      parent,
      depth: this.depth + 1,
      uses: [],
      awaits: [],
      suspended: new Map(),
    };
    this.current = enclosure;
    work();
    this.current = parent;
    this.finished.set(type.head, enclosure);
    // Until its captures are known, the enclosure around it is only told which variables it names.
    for (const { local } of enclosure.uses) if (local.depth < enclosure.depth) this.add(local, 'none');
  }

  /** `inScope` is oldest first, so the walk stops at a variable that an earlier `.await` has met. */
  suspend(future: Term, inScope: readonly Local[]): void {
    const { current } = this;
    if (!current) return;
    const first = inScope.findLastIndex((local) => local.depth < current.depth || current.suspended.has(local)) + 1;
    for (const local of inScope.slice(first)) current.suspended.set(local, current.awaits.length);
    current.awaits.push(future);
  }

  capturesAnything(closure: ClosureDef): boolean {
    const enclosure = this.finished.get(closure);
    return enclosure?.uses.some(({ local }) => local.depth < enclosure.depth) ?? false;
  }

  add(local: Local, access: Access, steps: readonly Step[] = []): Use | undefined {
    const use = this.current && { local, steps, access, isCut: false, awaitsBefore: this.current.awaits.length };
    if (use) this.current?.uses.push(use);
    return use;
  }

  name(expr: ast.Expr, local: Local): void {
    const use = this.add(local, 'value');
    if (use) this.places.set(expr, use);
  }

  of(expr: ast.Expr): Use | undefined {
    return this.current && this.places.get(expr);
  }

  /** `outer` is a part of the place `inner`. Without a step, it is reached through an index or `Deref`. */
  project(inner: ast.Expr, outer: ast.Expr, ...steps: (Step | undefined)[]): void {
    const use = this.of(inner);
    if (!use) return;
    for (const step of steps) {
      if (!step && !use.isCut) Object.assign(use, { isCut: true, access: 'shared' });
      if (step && !use.isCut) use.steps = [...use.steps, step];
    }
    this.places.set(outer, use);
  }

  access(expr: ast.Expr, access: Access): void {
    const use = this.of(expr);
    if (use && (!use.isCut || access === 'mutable')) use.access = access;
  }
}
