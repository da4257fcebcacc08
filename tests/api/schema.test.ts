import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { documentSchema } from '../../scripts/schema.ts';
import { scratchPath, traitlog } from '../repl/support.ts';

const test = suite('JSON schema');
const published = JSON.parse(readFileSync('docs/schema.json', 'utf8'));
const ajv = new Ajv({ allowUnionTypes: true }).addSchema(documentSchema(false), 'exact').addSchema(published, 'open');

const MINIJINJA = ["in generic_caller: F: for<'a> Filter<<_ as Arg<'a>>::Output>", 'programs/minijinja.rs'];
const FAULTY = `#[derive(serde::Serialize)] struct Id(Strng);
fn sum() { let total = [1u8].iter().sum(); }
fn late() { let mut all = vec![]; all[0].0; all.push((1,)); }
struct Plain;
fn show() { println!("{:?}", Plain); }
//?- Plain: Clone => yes
//?- Vec<_>: Clone
//?- Plain: Clne
`;

test('the published schema is that of the types; `npm run schema` writes it', () => {
  assert.equal(published, JSON.parse(JSON.stringify(documentSchema(true))));
});

test('every command prints what the schema describes, and no other field', () => {
  const faulty = scratchPath('faulty.rs', FAULTY);
  for (const [definition, ...args] of [
    ['GoalResult', 'query', 'i16: Into<_>'],
    ['GoalResult', 'query', 'Ctx: SelfToStr', 'programs/root-cause.rs', faulty, '--tree'],
    ['GoalResult', 'query', ...MINIJINJA, '--compare', '--tree'],
    ['GoalFailure', 'query', 'u8: Cpy'],
    ['Failure', 'query'],
    ['RunDocument', 'run', faulty],
    ['RunDocument', 'run', faulty, 'programs/implied-bounds.chalk', '--limit', '3'],
    ['RunDocument', 'run', 'missing.rs'],
    ['CheckResult', 'check', faulty],
    ['CheckResult', 'check', faulty, '--fix'],
    ['Migration', 'check', 'programs/minijinja.rs', '--compare'],
  ]) {
    const { json } = traitlog([...args, '--json']);
    for (const schema of [`exact#/definitions/${definition}`, 'open']) {
      assert.ok(ajv.validate(schema, json), `${args.join(' ')}: ${ajv.errorsText()}`);
    }
    assert.not.ok(ajv.validate('exact', { ...json, surprise: 1 }));
  }
});

test.run();
