// Loads dist/core.cjs with the bytecode that the build saved. V8 ignores bytecode from another version.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '..', 'dist', 'core.cjs');

/** Bytecode takes time to load whether it runs or not, so the two leanest commands have their own. */
function bytecodePath(command) {
  return `${filename}.${command === 'query' || command === 'run' ? command : 'all'}.cache`;
}

function readIfPresent(path, encoding) {
  try {
    return readFileSync(path, encoding);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

function loadCore(command) {
  // The bundle is ASCII, which is quicker to read as Latin-1.
  const source = readIfPresent(filename, 'latin1');
  if (source === undefined) {
    console.error('traitlog is not built yet: run `npm ci` in its folder.');
    process.exit(2);
  }
  const script = new Script(source, { filename, cachedData: readIfPresent(bytecodePath(command)) });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename);
  return { core: bundle.exports, script };
}

module.exports = { bytecodePath, loadCore };
