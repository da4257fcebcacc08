// What a lifetime that is left out stands for. Source and rustdoc's JSON both leave them out, and share these rules.
import { arg, type Term } from '../terms/term.ts';

/** Elision in a method: the output has the lifetime of the reference in `&self` or `self: Pin<&mut Self>`. */
export function receiverLifetime(receiver: Term, self: Term | undefined): Term | undefined {
  if (receiver === self) return undefined;
  if (receiver.kind === 'ref') return arg(receiver, 0);
  return receiver.args.map((part) => receiverLifetime(part, self)).find((found) => found);
}

/** The object lifetime default: given `T: 'a`, a `dyn Trait` that stands for `T` means `dyn Trait + 'a`. */
export function objectLifetimeDefault(type: Term, predicates: readonly Term[]): Term | undefined {
  return predicates.find((predicate) => predicate.kind === 'outlives' && predicate.args[0] === type)?.args[1];
}
