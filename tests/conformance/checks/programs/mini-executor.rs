use std::collections::VecDeque;
use std::future::{poll_fn, Future};
use std::pin::Pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::Arc;
use std::task::{Context, Poll, Wake, Waker};

struct Flag(AtomicBool);

impl Wake for Flag {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Release);
    }
}

type Task<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

pub struct Executor<'a, T> {
    queue: VecDeque<(Arc<Flag>, Task<'a, T>)>,
}

impl<'a, T> Executor<'a, T> {
    pub fn spawn(&mut self, task: impl Future<Output = T> + 'a) {
        self.queue
            .push_back((Arc::new(Flag(true.into())), Box::pin(task)));
    }
    pub fn run(mut self) -> Vec<T> {
        let mut done = Vec::new();
        while let Some((flag, mut task)) = self.queue.pop_front() {
            if flag.0.swap(false, Ordering::AcqRel) {
                let waker = Waker::from(flag.clone());
                if let Poll::Ready(value) = task.as_mut().poll(&mut Context::from_waker(&waker)) {
                    done.push(value);
                    continue;
                }
            }
            self.queue.push_back((flag, task));
        }
        done
    }
}

async fn yield_now() {
    let mut yielded = false;
    poll_fn(|cx| {
        if std::mem::replace(&mut yielded, true) {
            Poll::Ready(())
        } else {
            cx.waker().wake_by_ref();
            Poll::Pending
        }
    })
    .await
}

async fn countdown(from: u32) -> u32 {
    let mut sum = 0;
    for n in (1..=from).rev() {
        sum += n;
        yield_now().await;
    }
    sum
}

pub fn demo() -> u32 {
    let mut executor = Executor {
        queue: VecDeque::new(),
    };
    executor.spawn(countdown(3));
    executor.spawn(async move { countdown(2).await * countdown(4).await });
    executor.run().into_iter().max().unwrap_or(0)
}
