// Generates goals over the standard library: iterator adaptors, conversions, operators and smart pointers.
import { type Code, code, fill, type Generator, punchHoles, render } from './code.ts';
import type { Random } from './random.ts';

const ITEMS = [
  'use std::{any::Any, borrow::*, cell::*, collections::*, error::Error, ffi::*, fmt::{Debug, Display}, hash::Hash};',
  'use std::{future::*, io, iter::*, marker::*, num::*, ops::*, panic::*, path::*, pin::Pin, ptr::NonNull, rc::Rc};',
  'use std::{slice, str::{Chars, FromStr}, sync::{Arc, Mutex, RwLock, atomic::AtomicU8, mpsc::Sender}, time::*, vec};',
  '#[derive(Clone, Debug, Default, PartialEq)] struct Local;',
  'fn generic<T: Clone + Into<u64> + Add<Output = T>, I: Iterator<Item = T>, F: FnMut(T) -> I>() {}',
];

const NUMBERS = ['u8', 'i16', 'u32', 'i64', 'usize', 'f32', 'f64'];
const PLAIN = ['bool', 'char', '()', 'String', "&'static str", 'Local', 'PathBuf', 'OsString', 'Duration', 'io::Error'];
const EXOTIC = ['NonZeroU8', 'Wrapping<u8>', 'Instant', 'AtomicU8', 'PhantomPinned', 'ParseIntError', 'CString'];
const UNSIZED = [
  'str',
  '[$]',
  'Path',
  '(dyn Error)',
  '(dyn Any + Send)',
  '(dyn Fn($) -> $)',
  '(dyn Iterator<Item = $>)',
];
const POINTERS = ['Box<$>', 'Rc<$>', 'Arc<$>', "&'static $", "&'static mut $", 'Pin<Box<$>>', 'NonNull<$>', '*const $'];
const COLLECTIONS = [
  'Vec<$>',
  'Option<$>',
  '[$; 2]',
  'VecDeque<$>',
  'HashSet<$>',
  'HashMap<$, $>',
  'BTreeMap<$, $>',
  'Result<$, $>',
];
const WRAPPERS = [
  '($, $)',
  'Cell<$>',
  'RefCell<$>',
  'Mutex<$>',
  'RwLock<$>',
  'Sender<$>',
  'fn($) -> $',
  'Ready<$>',
  'Range<$>',
];
const SOURCES = [
  'vec::IntoIter<$>',
  "slice::Iter<'static, $>",
  'Range<$>',
  'Once<$>',
  "Chars<'static>",
  'RangeFrom<$>',
  'Repeat<$>',
];
const ADAPTORS = [
  'Rev<$>',
  'Enumerate<$>',
  'Take<$>',
  'Cloned<$>',
  'Copied<$>',
  'Zip<$, $>',
  'Chain<$, $>',
  'Fuse<$>',
  'Cycle<$>',
  'Box<$>',
];
const MARKERS =
  'Clone Copy Send Sync Unpin Debug Display Default Eq Ord Hash Error UnwindSafe ToString Sized io::Write'.split(' ');
const CONVERSIONS = [
  'From<$>',
  'Into<$>',
  'TryFrom<$, Error = _>',
  'TryInto<$>',
  'AsRef<$>',
  'Borrow<$>',
  'PartialEq<$>',
  'FromStr<Err = _>',
];
const OPERATORS = [
  'Add<$, Output = _>',
  'Mul<$>',
  'Sub<$, Output = $>',
  'AddAssign<$>',
  'Shl<$>',
  'Neg<Output = _>',
  'PartialOrd<$>',
  'Sum<$>',
];
const ACCESS = [
  'Deref<Target = _>',
  'DerefMut',
  'ToOwned<Owned = _>',
  'IntoFuture<Output = _>',
  'FnOnce($) -> _',
  'AsRef<$>',
];
const CONTAINER = [
  'IntoIterator<Item = _>',
  'IntoIterator<IntoIter = _>',
  'FromIterator<$>',
  'Extend<$>',
  'Index<usize, Output = _>',
  'Index<$>',
];
const ITERATION = [
  'Iterator<Item = _>',
  'Iterator<Item = $>',
  'DoubleEndedIterator',
  'ExactSizeIterator',
  'FusedIterator',
  'IntoIterator<Item = _>',
];

export class StdGenerator implements Generator {
  private params: readonly string[] = [];

  constructor(private readonly random: Random) {}

  items(): string[] {
    return ITEMS;
  }

  goals(_validItems: readonly string[], count: number): string[] {
    return [...new Set(Array.from({ length: count }, () => this.goal()))];
  }

  private goal(): string {
    const { random } = this;
    const within = random.chance(12);
    this.params = within ? ['T', 'T', 'I', 'F'] : [];
    const bound = render(punchHoles(random, this.bound(), random.pick([0, 0, 40])));
    return within ? `in generic: ${bound}` : bound;
  }

  private bound(): Code {
    const { random } = this;
    // The same few types on both sides make it likelier that an impl exists.
    const element = this.type(0);
    const related = () => (random.chance(55) ? element : random.chance(50) ? this.around(element) : this.type(1));
    const of = (self: Code, traits: readonly string[], part = related): Code => {
      const trait = fill(random.pick(traits), part);
      return code(`$: ${trait.form}`, self, ...trait.parts);
    };
    const number = code(random.pick(NUMBERS));
    const operand = () => (random.chance(25) ? code("&'static $", number) : random.chance(70) ? number : this.type(0));
    return random.pick([
      () => of(this.type(3), MARKERS),
      () => of(random.chance(50) ? this.around(element) : this.type(0), CONVERSIONS),
      () => of(operand(), OPERATORS, operand),
      () => of(code(random.pick(POINTERS), this.pointee(2)), [...ACCESS, ...MARKERS]),
      () =>
        of(
          random.chance(25) ? code("&'static $", this.around(element)) : fill(random.pick(COLLECTIONS), related),
          CONTAINER,
        ),
      () => of(this.iterator(element, 3), ITERATION),
    ])();
  }

  private around(element: Code): Code {
    return fill(this.random.pick([...COLLECTIONS, ...POINTERS, "&'static [$]", 'Box<[$]>']), () => element);
  }

  private pointee(depth: number): Code {
    return this.random.chance(35) ? fill(this.random.pick(UNSIZED), () => this.type(0)) : this.type(depth);
  }

  private type(depth: number): Code {
    const { random } = this;
    if (this.params.length > 0 && random.chance(45)) return code(random.pick(this.params));
    if (depth <= 0 || random.chance(20))
      return code(random.pick(random.pick([NUMBERS, NUMBERS, PLAIN, PLAIN, PLAIN, EXOTIC])));
    if (random.chance(35)) return code(random.pick(POINTERS), this.pointee(depth - 1));
    return fill(random.pick([...COLLECTIONS, ...WRAPPERS]), () => this.type(depth - 1));
  }

  private iterator(element: Code, depth: number): Code {
    const { random } = this;
    const inner = () => this.iterator(element, depth - 1);
    if (this.params.length > 0 && random.chance(25)) return code(random.pick(['I', 'Map<I, F>', 'FlatMap<I, I, F>']));
    if (depth <= 0 || random.chance(20)) return fill(random.pick(SOURCES), () => element);
    if (random.chance(15)) return code('Map<$, fn($) -> $>', inner(), element, this.type(1));
    if (random.chance(10)) return code('Filter<$, fn(&$) -> bool>', inner(), element);
    if (random.chance(10)) return code('Flatten<vec::IntoIter<$>>', this.around(element));
    return fill(random.pick(ADAPTORS), inner);
  }
}
