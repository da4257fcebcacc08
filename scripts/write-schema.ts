// Writes docs/schema.json from the types in repl/json/documents.ts.
import { writeFileSync } from 'node:fs';
import { documentSchema } from './schema.ts';

writeFileSync('docs/schema.json', `${JSON.stringify(documentSchema(true), undefined, 2)}\n`);
