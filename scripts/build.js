// Compiles the nearley grammar, then bundles the program into dist/.
import { existsSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { compileGrammar } from './compile-grammar.js';

compileGrammar('grammar.ne', 'lang/syntax/grammar.generated.ts');

if (existsSync('repl/main.ts')) {
  buildSync({ entryPoints: ['repl/main.ts'], outdir: 'dist', bundle: true, platform: 'node', format: 'esm' });
}
