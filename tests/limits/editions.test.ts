// Each row gives the errors of rustc 1.95 in editions 2015, 2018, 2021 and 2024; `error` is one without a code.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { check, load } from '../../api/index.ts';
import { EDITIONS } from '../../lang/syntax/editions.ts';

const test = suite('editions');

const CASES = [
  [
    '`async`, `dyn`, `try` and `await` as names',
    'ok error error error',
    'fn async(){} fn f(){ let dyn = 1; let try = dyn + 1; let await = try; async(); }',
  ],
  ['`gen` as a name', 'ok ok ok error', 'fn f(){ let gen = 1; }'],
  ['`async fn`', 'E0670 ok ok ok', 'async fn f(){}'],
  ['unnamed parameters', 'ok error error error', 'trait T { fn f(u8, &str, Vec<u8>); fn g(&self, u8) {} }'],
  [
    'paths from the root',
    'ok E0432+E0433 E0432+E0433 E0432+E0433',
    'mod a { pub struct S; pub fn f(_: ::a::S){} use b::Q; } mod b { pub struct Q; }',
  ],
  [
    '`extern crate`',
    'ok ok ok ok',
    'extern crate core as c; mod a { pub fn f(_: ::c::cell::Cell<u8>, _: c::cell::Cell<u8>, _: ::std::rc::Rc<u8>){} }',
  ],
  ['`TryFrom` in the prelude', 'E0599 E0599 ok ok', 'fn f(){ let _ = u8::try_from(1u32); }'],
  ['`Future` in the prelude', 'E0405 E0405 E0405 ok', 'fn f<F: Future>(){}'],
  [
    'what `expr` matches',
    'E0308 E0308 E0308 ok',
    'macro_rules! m { ($e:expr) => {1u8}; (_) => {"s"}; (const $b:block) => {"s"} }\nfn f()->u8{ m!(_) }\nfn g()->u8{ m!(const {1}) }\nmacro_rules! k { ($e:expr_2021) => {1u8}; (_) => {"s"} } fn h()->&\'static str{ k!(_) }',
  ],
  [
    'what `pat` matches',
    'E0308 E0308 ok ok',
    'macro_rules! m { ($p:pat) => {1u8}; ($p:pat_param | $q:pat) => {"s"} } fn f()->u8{ m!(1 | 2) }',
  ],
  ['let chains', 'error error error ok', 'fn f(a:Option<u8>){ if let Some(x) = a && x > 1 {} }'],
  [
    '`unsafe extern`',
    'ok ok ok ok',
    'unsafe extern "C" { pub safe fn a(); pub unsafe fn b(); safe static X: u8; } fn f(){ a() }',
  ],
  ['plain `extern`', 'ok ok ok error', 'extern "C" { fn a(); }'],
  [
    '`use<..>`',
    'ok ok ok ok',
    "fn f<'a,T>(x:&'a u8,t:T)->impl Sized+use<T>{ t } fn s<X:'static>(_:X){} fn g(x:&u8){ s(f(x,1)) }",
  ],
  ['`into_iter` of an array', 'E0308 E0308 ok ok', 'fn f(){ let _: Option<u8> = [1u8].into_iter().next(); }'],
  [
    '`into_iter` of a boxed slice',
    'E0308 E0308 E0308 ok',
    'fn f(b:Box<[u8]>){ let _: Option<u8> = b.into_iter().next(); }',
  ],
  ['`...` in a pattern', 'ok ok E0783 E0783', 'fn f(x:u8){ match x { 0...5 => {}, _ => {} } }'],
  [
    'C strings',
    'ok ok E0308 E0308',
    'macro_rules! m { ($a:tt $b:tt) => {1u8}; ($a:tt) => {"s"} } fn f()->u8{ m!(c"a") }',
  ],
  ['bare trait objects', 'ok ok E0782 E0782', 'trait T {} fn f(_: &T, _: Box<T + Send>) {}'],
];

function errorsIn(text, edition) {
  const { diagnostics, unchecked } = check(load({ path: 'lib.rs', text }, { edition }));
  assert.equal(unchecked, []);
  return [...new Set(diagnostics.map(({ code }) => code ?? 'error'))].sort().join('+') || 'ok';
}

for (const [name, expected, text] of CASES) {
  test(name, () => assert.is(EDITIONS.map((edition) => errorsIn(text, edition)).join(' '), expected));
}

test.run();
