// Bundles the program into dist/: a CommonJS core with its bytecode, and Ink and React apart, for terminals only.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

const common = { bundle: true, platform: 'node', target: 'node20', minifySyntax: true, minifyWhitespace: true };

/** Ink would take a terminal for a log file whenever `CI` is set, and its developer tools are not installed. */
const withoutInkExtras = {
  name: 'without-ink-extras',
  setup(plugin) {
    plugin.onResolve({ filter: /^is-in-ci$|^\.\/devtools\.js$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    plugin.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'export default false' }));
  },
};

const core = {
  ...common,
  entryPoints: ['repl/main.ts'],
  outfile: 'dist/core.cjs',
  format: 'cjs',
  // A script that is loaded with bytecode cannot use `import()`.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename);` },
};

const terminal = {
  ...common,
  entryPoints: ['repl/terminal/index.tsx'],
  outfile: 'dist/terminal.js',
  format: 'esm',
  define: { 'process.env.NODE_ENV': '"production"' },
  banner: { js: `const require = (await import('node:module')).createRequire(import.meta.url);` },
  plugins: [withoutInkExtras],
};

export async function bundle() {
  // V8 tells stale bytecode from fresh by the length of the source alone.
  rmSync('dist/core.cjs.cache', { force: true });
  await Promise.all([build(core), build(terminal)]);
  execFileSync(process.execPath, ['scripts/save-bytecode.cjs'], { stdio: ['ignore', 'ignore', 'inherit'] });
}
