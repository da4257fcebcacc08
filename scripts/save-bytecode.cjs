// V8 compiles a function when it is first called, so some typical commands run before the bytecode is saved.
// Each set of bytecode holds the sets before it. The last command is the prompt, which reads standard input.
const { readdirSync, renameSync, writeFileSync } = require('node:fs');
const { bytecodePath, loadCore } = require('../bin/core.js');

const RUST_PROGRAMS = readdirSync('programs')
  .filter((name) => name.endsWith('.rs'))
  .map((name) => `programs/${name}`);

const TYPICAL = {
  query: [
    ['query', 'Vec<u8>: Clone'],
    ['query', 'i16: Into<_>', '--json'],
    ['query', 'Vec<f32>: Ord'],
  ],
  run: [
    ['run', 'programs/tour.rs', 'programs/root-cause.rs', 'programs/minijinja.rs', '--json'],
    ['run', 'programs/dowork.rs', '--solver', 'logic', '--json', '--explain'],
  ],
  all: [
    ['run', 'programs/tour.rs', 'programs/root-cause.rs', '--explain'],
    ['run', 'programs/tour.rs', '--solver', 'next'],
    ['check', ...RUST_PROGRAMS],
    [],
  ],
};

async function save() {
  const { core, script } = loadCore();
  for (const [name, commands] of Object.entries(TYPICAL)) {
    for (const args of commands) await core.main(args);
    const path = bytecodePath(name);
    writeFileSync(`${path}.new`, script.createCachedData());
    renameSync(`${path}.new`, path);
  }
}

save();
