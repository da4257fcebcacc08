// What the impls of the standard library let rustc infer.
use std::borrow::{Borrow, Cow};
use std::collections::*;
use std::error::Error;
use std::ffi::{OsStr, OsString, CString};
use std::iter::*;
use std::num::{NonZero, Wrapping, Saturating};
use std::ops::*;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::slice::SliceIndex;
use std::str::FromStr;
use std::time::{Duration, Instant, SystemTime};
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)] struct Id(u8);
fn iter<I: Iterator<Item = u8>, J: IntoIterator<Item = I>, F: FnMut(u8) -> Option<Id>>() {}
fn add<T: Add<Output = T> + Copy>() where for<'a> &'a T: Mul<&'a T, Output = T> {}
//?- Vec<u8>: Index<_, Output = u8>
//?- Vec<u8>: Index<Range<_>, Output = _>
//?- str: Index<RangeFrom<_>, Output = _>
//?- String: Index<usize>
//?- [u8; 3]: IndexMut<RangeFull, Output = _>
//?- (Bound<_>, Bound<_>): SliceIndex<[u8], Output = _>
//?- usize: SliceIndex<[Id], Output = _>
//?- HashMap<Id, u8>: Index<&_, Output = _>
//?- HashMap<String, u8>: Index<&_>
//?- BTreeMap<PathBuf, u8>: Index<&Path, Output = _>
//?- Id: Borrow<_>
//?- &Id: Borrow<_>
//?- Id: ToOwned<Owned = _>
//?- [Id]: ToOwned<Owned = _>
//?- Cow<'static, Path>: Deref<Target = _> + AsRef<OsStr>
//?- Box<Id>: AsRef<_>
//?- Id: PartialEq<_>
//?- &Id: PartialEq<_>
//?- &Id: PartialEq<&_>
//?- Vec<Id>: PartialEq<[_; 2]>
//?- Option<Id>: PartialOrd<_>
//?- u8: PartialEq<_>
//?- Duration: Mul<_, Output = _>
//?- Duration: Div<_>
//?- Instant: Sub<_, Output = Duration>
//?- SystemTime: Add<_, Output = _>
//?- String: Add<_>
//?- Wrapping<u8>: Shl<_>
//?- Saturating<u8>: Neg
//?- u8: Div<NonZero<_>, Output = _>
//?- &HashSet<Id>: BitOr<_, Output = _>
//?- bool: Not<Output = _>
//?- Option<Vec<u8>>: FromIterator<_>
//?- Result<Vec<_>, _>: FromIterator<Result<u8, Id>>
//?- Result<_, Id>: FromIterator<Result<u8, Id>>
//?- (Vec<_>, Vec<_>): FromIterator<(u8, Id)>
//?- HashMap<_, _>: FromIterator<(Id, u8)>
//?- HashMap<_, _, _>: FromIterator<(Id, u8)>
//?- (): FromIterator<_>
//?- Box<[_]>: FromIterator<Id>
//?- Box<_>: FromIterator<char>
//?- Rc<_>: FromIterator<Id>
//?- Vec<Id>: Extend<_>
//?- Vec<u8>: Extend<_>
//?- Vec<_>: Extend<&'static u8>
//?- Option<u8>: Sum<Option<_>>
//?- f32: Product<&_>
//?- Box<dyn Error + Send + Sync>: From<&'static str>
//?- Box<dyn Error>: From<Box<dyn Error + Send>>
//?- Box<dyn Error>: Error
//?- Box<_>: From<std::fmt::Error>
//?- [u8; 4]: TryFrom<&'static [_], Error = _>
//?- [_; 2]: TryFrom<Vec<Id>, Error = _>
//?- u8: TryFrom<u8, Error = _>
//?- u8: TryInto<i8, Error = _>
//?- Id: TryFrom<_>
//?- Id: Into<Option<_>>
//?- (u8, u8): Into<[_; _]>
//?- CString: FromStr<Err = _>
//?- OsString: From<&_>
//?- Range<char>: DoubleEndedIterator<Item = _>
//?- Range<f32>: Iterator
//?- RangeInclusive<u64>: ExactSizeIterator
//?- Range<u32>: RangeBounds<_>
//?- Range<&'static u32>: RangeBounds<_>
//?- RangeFull: RangeBounds<_>
//?- &'static Box<[Id]>: IntoIterator<Item = _>
//?- Box<[Id]>: IntoIterator<Item = _>
//?- Box<_>: IntoIterator<Item = u8>
//?- in iter: Flatten<J::IntoIter>: Iterator<Item = _>
//?- in iter: FilterMap<I, F>: Iterator<Item = _> + DoubleEndedIterator
//?- in iter: FlatMap<I, _, F>: Iterator<Item = _>
//?- in iter: Map<Peekable<&mut I>, &mut F>: IntoIterator<Item = _>
//?- in iter: Chain<I, Once<_>>: Iterator
//?- in iter: Cloned<I>: Iterator
//?- in iter: Zip<Enumerate<I>, Repeat<Id>>: Iterator<Item = _>
//?- in iter: Fuse<I>: FusedIterator
//?- in iter: J::Item: IntoIterator<IntoIter = _>
//?- in iter: F: FnOnce(_) -> _
//?- in iter: Box<F>: Fn(u8) -> _
//?- in iter: F: AsyncFnMut(u8) -> _
//?- fn(u8) -> std::future::Ready<Id>: AsyncFn(_) -> _
//?- in add: &T: Mul<_, Output = _>
//?- in add: &u8: Mul<&u8, Output = _>
//?- in add: &_: Mul<&_>
//?- in add: <T as Add>::Output: Add<_>
