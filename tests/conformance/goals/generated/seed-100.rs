use std::{any::Any, borrow::*, cell::*, collections::*, error::Error, ffi::*, fmt::{Debug, Display}, hash::Hash};
use std::{future::*, io, iter::*, marker::*, num::*, ops::*, panic::*, path::*, pin::Pin, ptr::NonNull, rc::Rc};
use std::{slice, str::{Chars, FromStr}, sync::{Arc, Mutex, RwLock, atomic::AtomicU8, mpsc::Sender}, time::*, vec};
#[derive(Clone, Debug, Default, PartialEq)] struct Local;
fn generic<T: Clone + Into<u64> + Add<Output = T>, I: Iterator<Item = T>, F: FnMut(T) -> I>() {}
//?- Box<Vec<Sender<AtomicU8>>>: Ord
//?- f32: Into<io::Error>
//?- ?Y: PartialEq<_>
//?- NonNull<Pin<Box<*const char>>>: Display
//?- in generic: BTreeMap<_, F>: IntoIterator<IntoIter = _>
//?- String: Borrow<NonNull<Duration>>
//?- Rev<Copied<Rev<Chars<'static>>>>: ExactSizeIterator
//?- Box<?Y>: IntoIterator<Item = _>
//?- &'static f32: Add<OsString, Output = _>
//?- VecDeque<?Y>: Into<Range<u32>>
//?- NonNull<fn(Box<i64>) -> &'static mut f32>: Send
//?- in generic: usize: Sub<usize, Output = &'static usize>
//?- usize: Borrow<char>
//?- &'static mut BTreeMap<Mutex<_>, io::Error>: Deref<Target = _>
//?- in generic: Enumerate<I>: DoubleEndedIterator
//?- in generic: Rev<Flatten<vec::IntoIter<Vec<F>>>>: IntoIterator<Item = _>
//?- *const OsString: Display
//?- f64: AsRef<Instant>
//?- Box<(&'static (dyn Fn(i16) -> f64), *const Path)>: Error
//?- u32: PartialOrd<&'static u32>
//?- Zip<Chain<Filter<_, fn(&char) -> bool>, Chars<'static>>, ?Y>: IntoIterator<Item = _>
//?- Map<Map<Chain<Range<PhantomPinned>, Chars<'static>>, fn(PhantomPinned) -> Rc<f64>>, fn(PhantomPinned) -> Range<u32>>: Iterator<Item = _>
//?- in generic: *const Path: io::Write
//?- Fuse<Repeat<()>>: DoubleEndedIterator
//?- i64: Neg<Output = _>
//?- PathBuf: AsRef<f32>
//?- Arc<[&'static (dyn Iterator<Item = ParseIntError>); 2]>: UnwindSafe
//?- in generic: FlatMap<I, I, F>: IntoIterator<Item = _>
//?- PathBuf: FromStr<Err = _>
//?- &'static f32: Sum<f32>
//?- &'static mut Option<usize>: ToOwned<Owned = _>
//?- Pin<Box<Local>>: FromStr<Err = _>
//?- u32: Borrow<String>
//?- Option<Duration>: IntoIterator<IntoIter = _>
//?- Pin<Box<NonNull<Arc<bool>>>>: ToString
//?- i16: Shl<i16>
//?- Rc<fn(Option<u32>) -> _>: Debug
//?- Map<Chars<'static>, fn(char) -> Sender<String>>: Iterator<Item = _>
//?- Fuse<Chain<Take<Chars<'static>>, Once<Duration>>>: FusedIterator
//?- i16: ToString
//?- Arc<Instant>: TryFrom<RwLock<OsString>, Error = _>
//?- Local: AsRef<f64>
//?- &'static &'static u8: FromIterator<u8>
//?- io::Error: AsRef<bool>
//?- Box<Range<f64>>: IntoIterator<Item = _>
//?- Arc<[OsString]>: ToOwned<Owned = _>
//?- i16: Add<i16, Output = _>
//?- Ready<i64>: Ord
//?- [i64; 2]: IntoIterator<Item = _>
//?- Arc<char>: Ord
