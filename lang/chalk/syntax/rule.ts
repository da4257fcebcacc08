import type { GrammarSymbol } from '../../syntax/engine/rule.ts';
import type { Span } from '../../text/span.ts';

/** A rule of chalk.ne, as compiled. */
export interface Rule<Value = unknown> {
  readonly name: string;
  readonly symbols: readonly GrammarSymbol[];
  readonly build: ((values: Value[], span: Span) => unknown) | undefined;
}
