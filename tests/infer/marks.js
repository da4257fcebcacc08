// A test file marks each error of rustc 1.95 with `//~ CODE`, and adds `next: CODE` where its next solver differs.

export const withoutMarks = (text) => text.replace(/ \/\/~.*/g, '');

function codesAt(errors, line) {
  const codes = errors.filter((error) => error.line === line).map(({ code }) => code ?? 'error');
  return [...new Set(codes)].sort().join(' ');
}

/** `errors` and `nextErrors` are lists of `{ line, code }`. */
export function withMarks(text, errors, nextErrors = errors) {
  const lines = withoutMarks(text).split('\n');
  const marked = lines.map((written, index) => {
    const [codes, nextCodes] = [codesAt(errors, index + 1), codesAt(nextErrors, index + 1)];
    const mark = [codes, codes === nextCodes ? '' : `next: ${nextCodes || 'none'}`].filter(Boolean).join(' ');
    return mark ? `${written} //~ ${mark}` : written;
  });
  return marked.join('\n');
}
