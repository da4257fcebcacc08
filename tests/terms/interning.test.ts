import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { array, slice } from '../../lang/terms/build.ts';
import { releaseTerms } from '../../lang/terms/intern-table.ts';
import { constValue, scalar } from '../../lang/terms/leaves.ts';

const test = suite('interning');

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const nthType = (n) => slice(array(scalar('u8'), constValue(String(n))));

/** Makes enough terms for a release to be worth while, whatever other tests have left, and keeps one in a thousand. */
function makeMany(from) {
  const kept = new Map();
  for (let n = from; n < from + 100_000; n++) {
    const type = nthType(n);
    if (n % 1000 === 0) kept.set(n, type);
  }
  return kept;
}

test('a term in use stays the one term of its kind, and the rest are let go', async () => {
  const kept = makeMany(1_000_000);
  const dropped = new WeakRef(nthType(1_000_001));
  for (const from of [2_000_000, 3_000_000]) {
    releaseTerms();
    await setImmediate();
    collectGarbage();
    for (const [n, type] of kept) assert.is(nthType(n), type);
    makeMany(from);
  }
  assert.is(dropped.deref(), undefined);
  assert.is(nthType(1_000_001), nthType(1_000_001));
});

test.run();
