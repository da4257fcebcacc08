// Compiles the nearley grammar, then bundles the program into dist/.
import { bundle } from './bundle.js';
import { compileGrammar } from './compile-grammar.js';

compileGrammar('grammar.ne', 'lang/syntax/grammar.generated.ts');
await bundle();
