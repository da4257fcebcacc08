import type { Edit, Offer } from '../infer/fixes/index.ts';

function editJson({ span: { file, start, end }, text }: Edit): object {
  const bytesBefore = (offset: number) => Buffer.byteLength(file.text.slice(0, offset));
  return { file: file.path, start: bytesBefore(start), end: bytesBefore(end), text };
}

/** The fields that an error's fixes add to its JSON. */
export function offerJson({ fixes, rest, certain }: Offer): object {
  return {
    fixes: fixes.map(({ title, kind, edits }) => ({ title, kind, edits: edits.map(editJson) })),
    fixable: certain.length > 0,
    otherFixes: rest.kind === 'none' ? undefined : rest,
  };
}
