use std::cell::UnsafeCell;
use std::future::{Future, IntoFuture};
use std::pin::Pin;
use std::sync::atomic::{
    AtomicBool,
    Ordering::{Acquire, Release},
};
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

struct Spin<T> {
    locked: AtomicBool,
    value: UnsafeCell<T>,
}

unsafe impl<T: Send> Sync for Spin<T> {}

impl<T> Spin<T> {
    fn with<R>(&self, f: impl FnOnce(&mut T) -> R) -> R {
        while self.locked.swap(true, Acquire) {
            std::hint::spin_loop();
        }
        let result = f(unsafe { &mut *self.value.get() });
        self.locked.store(false, Release);
        result
    }
}

enum Slot<T> {
    Empty(Option<Waker>),
    Full(T),
    Closed,
}

pub struct Sender<T>(Arc<Spin<Slot<T>>>);
pub struct Receiver<T>(Arc<Spin<Slot<T>>>);

pub fn oneshot<T>() -> (Sender<T>, Receiver<T>) {
    let shared = Arc::new(Spin {
        locked: AtomicBool::default(),
        value: Slot::Empty(None).into(),
    });
    (Sender(shared.clone()), Receiver(shared))
}

impl<T> Sender<T> {
    pub fn send(self, value: T) {
        if let Slot::Empty(Some(waker)) = self
            .0
            .with(|slot| std::mem::replace(slot, Slot::Full(value)))
        {
            waker.wake()
        }
    }
}

impl<T> Future for Receiver<T> {
    type Output = Option<T>;
    fn poll(self: Pin<&mut Self>, cx: &mut Context) -> Poll<Option<T>> {
        self.0
            .with(|slot| match std::mem::replace(slot, Slot::Closed) {
                Slot::Full(value) => Poll::Ready(Some(value)),
                Slot::Closed => Poll::Ready(None),
                Slot::Empty(_) => {
                    *slot = Slot::Empty(Some(cx.waker().clone()));
                    Poll::Pending
                }
            })
    }
}

pub struct Blocking<F>(pub F);

impl<T: Send + 'static, F: FnOnce() -> T + Send + 'static> IntoFuture for Blocking<F> {
    type Output = Option<T>;
    type IntoFuture = Receiver<T>;
    fn into_future(self) -> Receiver<T> {
        let (tx, rx) = oneshot();
        std::thread::spawn(move || tx.send(self.0()));
        rx
    }
}

pub fn answer() -> impl Future<Output = u64> + Send {
    async {
        Blocking(|| (1..=20).product::<u64>())
            .await
            .map_or(0, |n| n.ilog10().into())
    }
}
