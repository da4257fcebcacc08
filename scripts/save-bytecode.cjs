// V8 compiles a function when it is first called, so some typical commands run before the bytecode is saved.
const { renameSync, writeFileSync } = require('node:fs');
const { core, script, cachePath } = require('../bin/core.js');

const TYPICAL = [
  ['query', 'Vec<u8>: Clone'],
  ['query', 'i16: Into<_>', '--json'],
  ['run', 'programs/tour.rs', 'programs/root-cause.rs', '--explain'],
  ['run', 'programs/tour.rs', '--solver', 'next', '--json'],
  ['run', 'programs/dowork.rs', '--solver', 'logic', '--json'],
];

async function save() {
  for (const args of TYPICAL) await core.main(args);
  writeFileSync(`${cachePath}.new`, script.createCachedData());
  renameSync(`${cachePath}.new`, cachePath);
}

save();
