use std::sync::mpsc::{sync_channel, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

pub fn source<I>(items: I) -> Receiver<I::Item>
where
    I: IntoIterator + Send + 'static,
    I::Item: Send,
{
    let (tx, rx) = sync_channel(16);
    thread::spawn(move || items.into_iter().try_for_each(|item| tx.send(item)).is_ok());
    rx
}

pub fn stage<A, B>(input: Receiver<A>, work: impl Fn(A) -> B + Send + 'static) -> Receiver<B>
where
    A: Send + 'static,
    B: 'static,
{
    let (tx, rx) = sync_channel(16);
    thread::spawn(move || {
        for item in input {
            if tx.send(work(item)).is_err() {
                break;
            }
        }
    });
    rx
}

pub fn drain<T>(input: &Receiver<T>, patience: Duration) -> (Vec<T>, bool) {
    let deadline = Instant::now() + patience;
    let mut all = Vec::new();
    let finished = loop {
        match input.recv_timeout(deadline - Instant::now()) {
            Ok(item) => all.push(item),
            Err(RecvTimeoutError::Timeout) => break false,
            Err(RecvTimeoutError::Disconnected) => break true,
        }
    };
    (all, finished)
}

pub fn digits() -> usize {
    let squares = stage(source(1..100u64), |n| n.pow(2));
    let texts = stage(squares, |n| n.to_string());
    drain(&texts, Duration::from_millis(50) * 2)
        .0
        .iter()
        .map(String::len)
        .sum()
}
