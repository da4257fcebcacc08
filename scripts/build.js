// Compiles each nearley grammar, then bundles the program into dist/.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js');
if (existsSync('grammar.ne')) {
  execFileSync(process.execPath, [nearleyc, 'grammar.ne', '--out', 'lang/syntax/grammar.generated.ts'], {
    stdio: 'inherit',
  });
}

if (existsSync('repl/main.ts')) {
  buildSync({ entryPoints: ['repl/main.ts'], outdir: 'dist', bundle: true, platform: 'node', format: 'esm' });
}
