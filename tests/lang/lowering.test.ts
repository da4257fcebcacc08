import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { signatureOf } from '../../lang/items/signature.ts';
import { printImpl, printTerm } from '../../lang/print/print.ts';
import { identityArgs } from '../../lang/terms/build.ts';
import { make } from '../../lang/terms/term.ts';
import { item, mistakes, printed, read, type, valid } from './loading.ts';

const fn = (text) => item(valid(text), 'f');
const impls = (text) => valid(text).layers[0].impls;

test('bounds come in order: implicit Sized, inline, where, impl Trait', () => {
  assert.equal(
    printed(fn("fn f<'a, A: Copy, B: ?Sized + 'a, C>(_: impl Send) where C: Iterator<Item = A> + ?Sized {}").bounds),
    ['A: Sized', 'impl Send: Sized', 'A: Copy', "B: 'a", 'C: Iterator', 'C: Iterator<Item = A>', 'impl Send: Send'],
  );
});

test('an associated type is found through bounds and supertraits, in any order', () => {
  const output = (text) => printTerm(fn(text).output);
  assert.is(output('fn f<T: std::ops::Add<T::Item> + ExactSizeIterator>() -> T::Item {}'), '<T as Iterator>::Item');
  assert.is(
    output('trait A<X> { type N; } trait B: From<Self::N> + A<u8> {} fn f<T>() -> T::N where T: B {}'),
    '<T as A<u8>>::N',
  );
  assert.is(output('fn f<T: Iterator + ExactSizeIterator>() -> T::Item {}'), '<T as Iterator>::Item');
  const [impl] = impls('struct S; impl std::ops::DerefMut for S { fn deref_mut(&mut self) -> &mut Self::Target {} }');
  assert.is(printTerm(impl.members[0].output.args[1]), '<S as Deref>::Target');
});

test('array lengths may call functions and name associated constants', () => {
  const workspace = valid(`enum E { A, B, C } struct S; impl S { const N: usize = Self::M + 1; const M: usize = 2; }
    const WORDS: &[&str] = &["a", "b"]; const fn fact(n: usize) -> usize { let m = n; if m == 0 { 1 } else { m * fact(m - 1) } }`);
  const lengths = {
    'S::N': 3,
    'E::C as usize': 2,
    'WORDS.len()': 2,
    'fact(4)': 24,
    'size_of::<[u32; 2]>()': 8,
    '2usize.pow(4)': 16,
  };
  for (const [text, length] of Object.entries(lengths))
    assert.is(printTerm(type(workspace, `[u8; ${text}]`)), `[u8; ${length}]`);
  assert.is(read('const fn f() -> usize { f() } type A = [u8; f()];').skipped.length, 1);
});

test('constraints reach supertraits, and may be bounds', () => {
  const { bounds } = fn('fn f<T: ?Sized + ExactSizeIterator<Item: Copy> + Fn(u8) -> i8>() {}');
  assert.equal(printed(bounds.slice(0, 2)), ['T: ExactSizeIterator', '<T as Iterator>::Item: Copy']);
  assert.equal([bounds[3].predicate.args[0].head.trait.name, printTerm(bounds[3].predicate.args[1])], ['FnOnce', 'i8']);
  assert.is(fn('fn f<T: AsyncFn() -> u8>() {}').bounds[2].predicate.args[0].head.trait.name, 'AsyncFnOnce');
});

test('a trait has supertraits, and its associated types make promises', () => {
  const trait = item(
    valid("trait T<A>: Copy where Self: Send, Self::N: Eq { type N: Clone; type G<'a>: ?Sized where Self: 'a; }"),
    'T',
  );
  assert.equal(printed(trait.supertraits), ['Self: Copy', 'Self: Send']);
  assert.equal(printed(trait.bounds).slice(0, 3), ['A: Sized', 'Self: Copy', 'Self: Send']);
  const [plain, generic] = trait.assocTypes;
  assert.equal(
    plain.promises.map(({ predicate }) => predicate.head.name),
    ['Sized', 'Clone', 'Eq'],
  );
  assert.equal([generic.promises, printed(generic.bounds), generic.generics.parentCount], [[], ["Self: 'a"], 2]);
});

test('different ways to write a type give one term', () => {
  const workspace = valid(`struct G<A, B = Vec<A>, const N: usize = 2>(A, B); type Twice<T = u8> = (T, T);
    const N: usize = M * 2 + 1; const M: usize = 0x2; trait Bytes: Iterator<Item = u8> {} trait Any2: 'static {}
    struct Lent<'a, T: ?Sized + 'a>(&'a T);
    type R<'a> = &'a dyn Send; type L<'a> = Lent<'a, dyn Send>; type C<'a> = std::cell::Ref<'a, dyn Send>;
    type B<'a> = &'a Box<dyn Send>; type S<'a> = &'a dyn Any2;`);
  const same = [
    ['G<u8>', 'G<u8, Vec<u8, std::alloc::Global>, { 1 + 1 }>'],
    ['Twice', '(u8, u8)'],
    ['[u8; N]', '[u8; 5]'],
    ['G<u8, u8, N>', 'G<u8, u8, { (u8::MAX as usize + 5) % 255 }>'],
    ['fn(&u8) -> &u8', "for<'x> fn(&'x u8) -> &'x u8"],
    ['Box<dyn Fn(&u8) + Send>', "Box<dyn Send + for<'x> Fn(&'x u8) -> () + 'static>"],
    ['Box<dyn Bytes>', 'Box<dyn Bytes<Item = u8>>'],
  ];
  for (const [a, b] of same) assert.is(type(workspace, a), type(workspace, b), a);
  const objectLifetime = (term) =>
    term.kind === 'dyn' ? printTerm(term.args[0]) : term.args.map(objectLifetime).find(Boolean);
  assert.equal(
    [...'RLCBS'].map((name) => objectLifetime(item(workspace, name).type)),
    ["'a", "'a", "'a", "'static", "'static"],
  );
});

test('elided lifetimes are parameters, and most are late-bound', () => {
  const workspace =
    valid(`struct S<'a>(&'a u8); fn f(_: S, _: u8) -> &u8 {} fn g<'a, 'b: 'b, 'c>(_: &'a u8) -> &'c u8 {}
    impl S<'_> { fn m(self: std::pin::Pin<&mut Self>, _: &u8) -> &u8 {} }`);
  const f = item(workspace, 'f');
  assert.is(signatureOf(make(f, identityArgs(f.generics))), type(workspace, "for<'a> fn(S<'a>, u8) -> &'a u8"));
  assert.equal(
    item(workspace, 'g').generics.params.map(({ lateBound }) => lateBound),
    [true, false, false],
  );
  const { generics, output } = item(workspace, 'S::m');
  assert.equal([generics.parentCount, generics.params.length], [1, 3]);
  assert.is(output.args[0], generics.params[1].term);
});

test('a returned impl Trait captures only the lifetimes that it names, before edition 2024', () => {
  const text = "fn f<'a, T>(_: &'a u8, _: &u8) -> impl Iterator<Item = &'a T> {}";
  const { output } = fn(text);
  assert.equal(
    output.args.map(({ kind }) => kind),
    ['param', 'param', 'static'],
  );
  assert.equal(
    output.head.promises.map(({ predicate }) => predicate.kind),
    ['trait', 'trait', 'normalizes'],
  );
  assert.is(output.head.promises[1].predicate.args[0], output);
  assert.is(item(valid(text, { edition: 2024 }), 'f').output.args[2].kind, 'param');
});

test('an async fn returns a future', () => {
  const { output, writtenOutput } = fn('async fn f() -> u8 {}');
  const [, future, value] = output.head.promises.map(({ predicate }) => predicate);
  assert.equal([future.head.name, printTerm(value.args[1]), printTerm(writtenOutput)], ['Future', 'u8', 'u8']);
});

test('derives bound each type parameter, and its associated types among the fields', () => {
  const derived = (text) => impls(text).map((impl) => printImpl(impl));
  assert.equal(derived('#[derive(Clone, core::cmp::PartialEq)] struct S<T, const N: usize>(T);'), [
    'impl<T: Clone, const N: usize> Clone for S<T, N>',
    'impl<T: PartialEq, const N: usize> PartialEq for S<T, N>',
  ]);
  assert.equal(printed(impls('#[derive(Debug)] struct S<T: Iterator>(Vec<T::Item>);')[0].bounds), [
    ...['T: Sized', 'T: Debug', 'T: Iterator', '<T as Iterator>::Item: Debug'],
  ]);
  assert.equal(derived('#[derive(Default)] enum E<T> { #[default] A, B(T) }'), ['impl<T> Default for E<T>']);
  assert.equal(derived('#[derive(Clone)] union U<T> { a: *const T }'), ['impl<T: Clone + Copy> Clone for U<T>']);
});

test('attributes of traits and impls', () => {
  const workspace = valid(`auto trait A {} impl !A for u8 {} #[marker] trait M {}
    #[diagnostic::on_unimplemented(message = "no \\"{Self}\\"", note = "a", note = "b")] trait D {}
    #[diagnostic::do_not_recommend] impl<T: M> D for T {}`);
  const [negative, blanket] = workspace.layers[0].impls;
  assert.ok(
    item(workspace, 'A').coinductive && item(workspace, 'M').marker && negative.negative && blanket.doNotRecommend,
  );
  assert.equal(item(workspace, 'D').onUnimplemented, { message: 'no "{Self}"', label: undefined, notes: ['a', 'b'] });
});

test('mistakes in signatures have the codes of rustc', () => {
  const cases = {
    'type X = Vec;': ['E0107 Vec'],
    'type X = Option<u8, u8>;': ['E0107 Option'],
    "type X = String<'static>;": ['E0107 String'],
    'type X = u8<u8>;': ['E0109 <u8>'],
    'struct M<const N: usize>; type X = M<u8>;': ['E0747 u8'],
    'struct M<const N: usize>; type X = M<true>;': ['E0308 true'],
    'struct M<const B: bool>; type X = M<1>;': ['E0308 1'],
    'type X = Vec<_>;': ['E0121 _'],
    'type X = Vec<Y>; type Y = X;': ['E0391 X'],
    'trait A: B {} trait B: A {}': ['E0391 A'],
    'trait A<T> { type N; } fn f<T: A<T::N>>() {}': ['E0391 A<T::N>'],
    'struct S<A = B, B = u8>(A, B);': ['E0128 A = B'],
    'fn f<T, T>() {}': ['E0403 T'],
    'fn f(_: &u8, _: &u8) -> &u8 {}': ['E0106 &u8'],
    "struct S(&'a u8);": ["E0261 'a"],
    'fn f<T: Clone>(_: T::Item) {}': ['E0220 Item'],
    'fn f<T: Iterator + IntoIterator>(_: T::Item) {}': ['E0221 Item'],
    'type X = String::Target;': ['E0223 Target'],
    'type X = Iterator::Item;': ['E0223 Iterator::Item'],
    'type X = <u8 as ExactSizeIterator>::Item;': ['E0576 Item'],
    "trait A<'a> { type N; } fn f<T: for<'a> A<'a>>(_: T::N) {}": ['E0212 N'],
    'type X = dyn Iterator;': ['E0191 dyn Iterator'],
    'type X = dyn Clone + ToString;': ['E0225 dyn Clone + ToString'],
    'type X = dyn PartialEq;': ['E0393 PartialEq'],
    'struct S(impl Copy);': ['E0562 impl Copy'],
    'struct S; impl Iterator<Item = u8> for S {}': ['E0229 Item = u8'],
    'struct S; impl Iterator for S { type Itme = u8; }': ['E0437 type Itme = u8;'],
    'impl Clone for Vec<Self> {}': ['error Vec<Self>'],
    'fn f<T: Missing>(_: T::Item) {}': ['E0405 Missing'],
  };
  for (const [text, expected] of Object.entries(cases)) assert.equal(mistakes(text), expected, text);
});

test.run();
