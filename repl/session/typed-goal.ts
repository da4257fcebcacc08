// People paste goals from rustc, from chat and from where-clauses. This finds the goal in what they paste.

const QUOTED = '`([^`]+)`';

/** Sentences of rustc's, and the goal that each speaks of. */
const RUSTC_SENTENCES: readonly (readonly [pattern: string, goal: string])[] = [
  [
    `(?:trait bound|cannot satisfy|evaluating the requirement|type mismatch resolving|impl.?s satisfying) ${QUOTED}`,
    '$1',
  ],
  [`the trait ${QUOTED} is not implemented for ${QUOTED}`, '$2: $1'],
  [`${QUOTED} (?:doesn't|does not|to) implement ${QUOTED}`, '$1: $2'],
  [`${QUOTED} cannot be sent between threads`, '$1: Send'],
  [`${QUOTED} cannot be shared between threads`, '$1: Sync'],
  [`${QUOTED} is not an iterator`, '$1: Iterator'],
  [`the size for values of type ${QUOTED}`, '$1: Sized'],
];

function goalInMessage(text: string): string | undefined {
  for (const [pattern, goal] of RUSTC_SENTENCES) {
    const sentence = new RegExp(pattern);
    const found = sentence.exec(text);
    if (found) return found[0].replace(sentence, goal);
  }
  return undefined;
}

export function withoutFence(text: string): string {
  return text.includes('```') ? text.replace(/^[ \t]*```[\w,]*[ \t]*$/gm, '').trim() : text;
}

function unwrapped(text: string): string {
  const inner = text
    .trim()
    .replace(/^(?:(?:\/\/\s*)?\?-|where\b)/, '')
    .replace(/[.;]$/, '')
    .replace(/^(`+|"|‘(?=.*’$)|'(?=.*'$))(.*?)(?:\1|’)$/s, '$2');
  return inner === text ? text : unwrapped(inner);
}

export interface TypedGoal {
  /** It may start with `in NAME:`. */
  readonly text: string;
  readonly expected: string | undefined;
}

export function typedGoal(typed: string): TypedGoal {
  const text = withoutFence(typed).replace(/[“”]/g, '"').replaceAll('\u00a0', ' ');
  const plain = unwrapped((text.includes('`') && goalInMessage(text)) || text).replace(/[‘’]/g, "'");
  const [, goal = plain, expected] = /^(.*)=>\s*(\w+)$/s.exec(plain) ?? [];
  return { text: unwrapped(goal), expected };
}
