import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Tables } from '../../solver/kernel/tables.ts';

const environment = {};

/** Each question stores one result, for the goal of its number, and reads the trait of that number. */
function tablesOf(capacity) {
  const tables = new Tables(capacity);
  const table = tables.create();
  const ask = (id, ...reads) => {
    for (const other of reads) table.get(environment, { id: other });
    tables.consult({ id });
    table.set(environment, { id }, id);
    tables.settle(true);
  };
  const kept = () => [1, 2, 3, 4, 5, 6, 7, 8, 9].filter((id) => table.get(environment, { id }));
  return { tables, ask, kept };
}

test('a full cache drops what was used longest ago', () => {
  const { ask, kept } = tablesOf(3);
  for (let id = 1; id <= 9; id++) ask(id, 1);
  assert.equal(kept(), [1, 8, 9]);
});

test('a change drops the results that rest on it, through earlier results too', () => {
  const { tables, ask, kept } = tablesOf(10);
  ask(1);
  ask(2, 1);
  ask(3);
  tables.invalidate([{ id: 1 }]);
  assert.equal(kept(), [3]);
});

test.run();
