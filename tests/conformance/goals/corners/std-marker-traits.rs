// Auto traits, Copy and Default across the standard library, where private fields decide.
use std::cell::{Cell, RefCell, UnsafeCell, OnceCell};
use std::collections::*;
use std::future::{Future, IntoFuture, Ready};
use std::marker::{PhantomData, PhantomPinned};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::panic::{RefUnwindSafe, UnwindSafe, AssertUnwindSafe};
use std::pin::Pin;
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::{mpsc, Arc, Mutex, MutexGuard, RwLock, RwLockReadGuard, OnceLock, LazyLock, Weak};
use std::hash::Hash;
use std::fmt::Debug;
union Bits { a: u8, b: ManuallyDrop<Rc<u8>> }
enum Never {}
fn generic<T, U: Send, V: Sync + ?Sized>() {}
//?- Bits: Send
//?- Never: Send + Sync + Unpin
//?- Cell<u8>: RefUnwindSafe
//?- Mutex<Cell<u8>>: RefUnwindSafe + Sync
//?- &'static mut u8: UnwindSafe
//?- AssertUnwindSafe<&'static mut u8>: UnwindSafe
//?- Rc<RefCell<u8>>: UnwindSafe
//?- Box<dyn Fn()>: UnwindSafe
//?- Box<PhantomPinned>: Unpin
//?- Vec<PhantomPinned>: Unpin
//?- [PhantomPinned; 0]: Unpin
//?- Pin<Box<dyn Future<Output = u8>>>: Unpin + Future<Output = _>
//?- Box<dyn Future<Output = u8>>: Future
//?- &'static mut Ready<u8>: IntoFuture<Output = _, IntoFuture = _>
//?- NonNull<u8>: Send
//?- PhantomData<fn() -> Rc<u8>>: Send + Sync
//?- PhantomData<*const u8>: Sync
//?- MaybeUninit<Rc<u8>>: Send
//?- MaybeUninit<String>: Clone
//?- mpsc::Receiver<u8>: Sync
//?- mpsc::Sender<Cell<u8>>: Sync
//?- MutexGuard<'static, u8>: Sync
//?- MutexGuard<'static, Cell<u8>>: Sync
//?- RwLock<Cell<u8>>: Sync
//?- RwLockReadGuard<'static, u8>: Send
//?- OnceLock<Cell<u8>>: Sync
//?- OnceCell<u8>: Sync
//?- LazyLock<u8, fn() -> u8>: Sync
//?- Weak<Cell<u8>>: Send
//?- HashMap<u8, Rc<u8>>: Send
//?- hash_map::Iter<'static, u8, Cell<u8>>: Send
//?- hash_map::IterMut<'static, u8, Cell<u8>>: Send
//?- hash_map::Entry<'static, u8, Rc<u8>>: Send
//?- hash_set::Drain<'static, Rc<u8>>: Sync
//?- btree_map::IntoIter<u8, Rc<u8>>: Send
//?- BTreeMap<u8, Cell<u8>>: Sync
//?- BTreeSet<String>: Send + Sync + Unpin + UnwindSafe
//?- LinkedList<Rc<u8>>: Send
//?- vec_deque::Iter<'static, Cell<u8>>: Send
//?- std::slice::IterMut<'static, Cell<u8>>: Send
//?- std::vec::Drain<'static, Rc<u8>>: Send
//?- std::io::Error: Send + Sync
//?- std::io::Error: UnwindSafe
//?- std::io::StdoutLock<'static>: Send
//?- std::env::Args: Send
//?- std::fmt::Arguments<'static>: Send
//?- std::fmt::Formatter<'static>: Sync
//?- std::task::Context<'static>: Send
//?- std::task::Waker: Send + Sync + Unpin
//?- std::thread::JoinHandle<Rc<u8>>: Send
//?- std::process::Command: Send + Sync
//?- std::fs::ReadDir: Send + Sync
//?- std::backtrace::Backtrace: Sync + RefUnwindSafe
//?- UnsafeCell<[u8]>: Sized
//?- std::path::Path: Sized
//?- std::ffi::CStr: Sized
//?- in generic: Arc<Mutex<U>>: Send + Sync
//?- in generic: Arc<U>: Send
//?- in generic: &V: Send
//?- in generic: fn(T) -> T: Send + Copy + Eq + Hash + Debug
//?- in generic: [T; 0]: Default
//?- in generic: [T; 1]: Default
//?- in generic: Option<T>: Default
//?- [u8; 33]: Default
//?- [u8; _]: Default
//?- (u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8): Debug
//?- (u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8): Clone + Send
//?- (u8, [u8]): Debug
//?- std::ops::Range<u8>: Copy
//?- std::ops::RangeTo<u8>: Copy
//?- *const dyn Debug: Ord + Copy
//?- unsafe fn(): Fn()
//?- extern "C" fn(): Fn()
//?- *const _: Unpin
