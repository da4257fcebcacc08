import type { Entry } from './entries.ts';

/** Whether the attributes that end these lines have `local_inner_macros`, which rustdoc does not report. */
function callsOwnMacros(before: readonly string[]): boolean {
  const start = before.findLastIndex((line) => !/^\s*(#\[|\/\/)/.test(line));
  return before.slice(start + 1).some((line) => /^\s*#\[macro_export\s*\(\s*local_inner_macros/.test(line));
}

/** The text of a `macro_rules!`, read from the file that the JSON names. */
export function macroSource({ item: { span, name, inner }, crate }: Entry): string | undefined {
  const lines = span && inner.macro !== undefined ? crate.readSource?.(span.filename)?.split('\n') : undefined;
  if (!span || !lines) return undefined;
  const text = lines.slice(span.begin[0] - 1, span.end[0]).join('\n');
  // A macro that another macro defines has that one's variables in its text, and often in its name.
  if (!new RegExp(`^\\s*macro_rules!\\s*${name}\\b`).test(text)) return undefined;
  if (!callsOwnMacros(lines.slice(0, span.begin[0] - 1))) return text;
  return text.replace(/(?<![\w$]|::\s*)(?=\w+!\s*[([{])/g, () => '$crate::');
}
