// Loads dist/core.cjs with the bytecode that the build saved. V8 ignores bytecode from another version.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '..', 'dist', 'core.cjs');
const cachePath = `${filename}.cache`;

if (!existsSync(filename)) {
  console.error('traitlog is not built yet: run `npm ci` in its folder.');
  process.exit(2);
}

const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(source, {
  filename,
  cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
});
const bundle = { exports: {} };
script.runInThisContext()(bundle, require, filename);

module.exports = { core: bundle.exports, script, cachePath };
