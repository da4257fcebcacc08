import type { Entry } from './entries.ts';

/** Whether the attributes that end these lines have `local_inner_macros`, which rustdoc does not report. */
function callsOwnMacros(before: readonly string[]): boolean {
  const start = before.findLastIndex((line) => !/^\s*(#\[|\/\/|$)/.test(line));
  return before.slice(start + 1).some((line) => /^\s*#\[macro_export\s*\(\s*local_inner_macros/.test(line));
}

/** The text of a `macro_rules!`, read from the file that the JSON names. */
export function macroSource({ item: { span, name, inner }, crate }: Entry): string | undefined {
  const lines = span && inner.macro !== undefined ? crate.readSource?.(span.filename)?.split('\n') : undefined;
  if (!span || !lines) return undefined;
  const spanned = lines.slice(span.begin[0] - 1, span.end[0]).join('\n');
  // The span of a macro that another macro defines is the call of that one.
  const start = spanned.search(new RegExp(`\\bmacro_rules!\\s*${name}\\b`));
  if (start < 0 || start > span.begin[1]) return undefined;
  const text = spanned.slice(start);
  if (!callsOwnMacros([...lines.slice(0, span.begin[0] - 1), spanned.slice(0, start)])) return text;
  return text.replace(/(?<![\w$]|::\s*)(?=\w+!\s*[([{])/g, () => '$crate::');
}
