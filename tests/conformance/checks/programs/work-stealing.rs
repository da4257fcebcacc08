use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{mpsc, Mutex};
use std::thread;

pub struct Queues<T>(Vec<Mutex<VecDeque<T>>>);

impl<T> Queues<T> {
    fn deal(items: impl IntoIterator<Item = T>, workers: usize) -> Self {
        let mut queues: Vec<_> = (0..workers).map(|_| VecDeque::new()).collect();
        for (item, worker) in items.into_iter().zip((0..workers).cycle()) {
            queues[worker].push_back(item);
        }
        Queues(queues.into_iter().map(Mutex::new).collect())
    }
    fn next(&self, me: usize, steals: &AtomicUsize) -> Option<T> {
        let own = self.0[me].lock().ok()?.pop_front();
        own.or_else(|| {
            self.0
                .iter()
                .find_map(|q| q.lock().ok()?.pop_back())
                .inspect(|_| {
                    steals.fetch_add(1, Ordering::Relaxed);
                })
        })
    }
}

pub fn parallel_map<T: Send, U: Send>(
    items: Vec<T>,
    f: &(dyn Fn(T) -> U + Sync),
) -> (Vec<U>, usize) {
    let queues = &Queues::deal(items.into_iter().enumerate(), 4);
    let steals = AtomicUsize::default();
    let (tx, rx) = mpsc::channel();
    thread::scope(|s| {
        for me in 0..4 {
            let (tx, steals) = (tx.clone(), &steals);
            s.spawn(move || {
                while let Some((i, item)) = queues.next(me, steals) {
                    tx.send((i, f(item))).expect("the receiver lives");
                }
            });
        }
    });
    let mut results: Vec<_> = rx.try_iter().collect();
    results.sort_by_key(|r| r.0);
    (
        results.into_iter().map(|(_, u)| u).collect(),
        steals.into_inner(),
    )
}

pub fn primes(limit: u32) -> usize {
    let (flags, _) = parallel_map((2..limit).collect(), &|n| {
        (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0)
    });
    flags.into_iter().filter(|&p| p).count()
}
