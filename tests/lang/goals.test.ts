import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { resolveGoal } from '../../lang/load/goal.ts';
import { printTerm } from '../../lang/print/print.ts';
import { bare, goal, read, valid } from './loading.ts';

function shown(workspace, text) {
  const { predicates, unknowns } = goal(workspace, text);
  const variableName = (variable) => unknowns.find((unknown) => unknown.variable === variable)?.name;
  return predicates.map((predicate) => printTerm(predicate, { variableName }));
}

const problem = (workspace, text) => resolveGoal(workspace, text).problems[0];

test('unknowns are named from left to right in the text', () => {
  const workspace = valid('type Flip<A, B> = (B, A); struct Matrix<const R: usize, const C: usize>;');
  assert.equal(shown(workspace, 'Flip<_, _>: From<?T>, ?T: Into<_>'), ['(_1, _0): From<?T>', '?T: Into<_2>']);
  const { unknowns } = goal(workspace, '[?T; _] == Matrix<?N, _>');
  assert.equal(
    unknowns.map(({ name, variable }) => `${name} ${variable.head.sort}`),
    ['?T type', '_0 const', '?N const', '_1 const'],
  );
  assert.match(problem(workspace, '[?T; ?T]: Copy').message, 'both a type and a constant');
});

test('an elided lifetime is a variable, except inside a signature', () => {
  const sorts = (text) => goal(bare, text).variables.map(({ head }) => head.sort);
  assert.equal(sorts("&_: From<std::str::Chars<'_>>"), ['type', 'lifetime', 'lifetime']);
  assert.equal(sorts('fn(&u8) -> &u8: Fn(&u8) -> &u8'), []);
});

test('a name out of scope means the one item that has it', () => {
  assert.equal(shown(bare, 'HashMap<u8, Rc<u8>>: Debug + Mul<u8>'), [
    'HashMap<u8, Rc<u8>>: Debug',
    'HashMap<u8, Rc<u8>>: Mul<u8>',
  ]);
  assert.equal(shown(valid('mod a { struct Deep; }'), 'Deep: fmt::Write'), ['Deep: Write']);
  assert.is(problem(bare, 'u8: Write').help, 'write `std::fmt::Write` or `std::io::Write`');
  assert.is(problem(bare, 'u8: Clon').help, 'did you mean `Clone`?');
});

test('`in` finds functions and methods anywhere, and names resolve beside them', () => {
  const first = valid(`mod a { struct Near; fn twin<A>() {} struct S<T>(T); impl<T: Iterator> S<T> { fn method() {} } }
    mod b { fn twin<B>() { fn nested<N>() {} } }`);
  const workspace = valid('trait Later {}', {}, first);
  assert.equal(shown(workspace, 'in method: T::Item: Later, Self: Send'), [
    '<T as Iterator>::Item: Later',
    'S<T>: Send',
  ]);
  assert.is(goal(workspace, 'in S::method: T: Send').within.name, 'method');
  assert.equal(shown(workspace, 'in a::twin: A: From<Near>'), ['A: From<Near>']);
  assert.equal(shown(workspace, 'in nested: N: Send'), ['N: Send']);
  assert.is(resolveGoal(workspace, 'B: Send', 'b::twin').kind, 'goal');
  assert.is(problem(workspace, 'in twin: u8: Send').help, 'write `a::twin` or `b::twin`');
  assert.is(problem(workspace, 'in methd: u8: Send').help, 'did you mean `method`?');
});

test('a name that is not in scope means the only item of the kind that its place wants', () => {
  const { workspace } = read('');
  for (const text of ['u8: Display', 'Box<dyn Error>: Display']) assert.is(resolveGoal(workspace, text).kind, 'goal');
  assert.is(problem(workspace, 'Error: Send').help, 'write `std::fmt::Error` or `std::io::Error`');
  assert.is(problem(workspace, 'u8: Write').help, 'write `std::fmt::Write` or `std::io::Write`');
});

test('a goal about what could not be read is refused', () => {
  const { workspace } = read('use serde::Serialize; type X = Missing;');
  for (const text of ['X: Copy', 'u8: Serialize', '[u8; Missing::LEN]: Copy', '']) {
    assert.ok(problem(workspace, text).message, text);
  }
});

test('every conformance program loads, and each of its goals resolves', () => {
  const folder = 'tests/conformance/goals';
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.rs'));
  assert.ok(names.length > 0);
  for (const name of names) {
    const { workspace, problems, skipped, queries } = read(readFileSync(`${folder}/${name}`, 'utf8'));
    assert.equal([problems, skipped], [[], []], name);
    assert.ok(queries.length > 0, name);
    for (const query of queries) goal(workspace, query);
  }
});

test.run();
