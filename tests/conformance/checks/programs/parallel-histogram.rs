use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, OnceLock, RwLock};
use std::thread;

static CALLS: AtomicUsize = AtomicUsize::new(0);

fn threads() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| {
        thread::available_parallelism()
            .map(|n| n.get())
            .unwrap_or(2)
    })
}

pub fn map_reduce<T, R, M, F>(items: &[T], map: M, reduce: F) -> Option<R>
where
    T: Sync,
    R: Send,
    M: Fn(&[T]) -> R + Sync,
    F: FnMut(R, R) -> R,
{
    CALLS.fetch_add(1, Relaxed);
    thread::scope(|scope| {
        let handles: Vec<_> = items
            .chunks(items.len() / threads() + 1)
            .map(|chunk| scope.spawn(|| map(chunk)))
            .collect();
        handles
            .into_iter()
            .map(|h| h.join().unwrap())
            .reduce(reduce)
    })
}

pub fn histogram(bytes: &[u8]) -> [usize; 256] {
    map_reduce(
        bytes,
        |chunk| {
            let mut counts = [0; 256];
            chunk.iter().for_each(|&b| counts[b as usize] += 1);
            counts
        },
        |mut a, b| {
            a.iter_mut().zip(b).for_each(|(x, y)| *x += y);
            a
        },
    )
    .unwrap_or([0; 256])
}

pub struct Latch {
    left: Mutex<u32>,
    zero: Condvar,
    names: RwLock<Vec<String>>,
}

impl Latch {
    pub fn arrive(&self) {
        self.names
            .write()
            .unwrap()
            .extend(thread::current().name().map(String::from));
        let mut left = self.left.lock().unwrap_or_else(|e| e.into_inner());
        *left -= 1;
        if *left == 0 {
            self.zero.notify_all();
        }
    }
    pub fn wait(&self) -> usize {
        let _guard = self
            .zero
            .wait_while(self.left.lock().unwrap(), |left| *left > 0)
            .unwrap();
        self.names.read().map(|n| n.len()).unwrap_or(0)
    }
}
