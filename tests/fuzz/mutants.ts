import fc from 'fast-check';

const PIECES = [
  '',
  ...'( ) [ ] { } < > >> :: : ; , | & $ # ! ? * + = .. " \' /* // r#" \\ 1. é “ \0 \n fn for impl dyn as if else let mut where _ a'.split(
    ' ',
  ),
];

const piecesOf = (text) => text.match(/\w+|\s+|./gs) ?? [];
export const mutants = (texts) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 3 }),
    )
    .map(([text, edits]) => {
      const pieces = piecesOf(text);
      for (const [position, removed, inserted] of edits)
        pieces.splice(position % (pieces.length + 1), removed, inserted);
      return pieces.join('');
    });

/** FUZZ_RUNS sets how many inputs are tried, and FUZZ_SEED which. Costly inputs get only a `share` of the runs. */
export function fuzz(inputs, survives, share = 1) {
  const { FUZZ_RUNS = 300, FUZZ_SEED = 1 } = process.env;
  fc.assert(fc.property(inputs, survives), {
    seed: Number(FUZZ_SEED),
    numRuns: Math.ceil(FUZZ_RUNS * share),
    endOnFailure: true,
    includeErrorInReport: true,
  });
}
