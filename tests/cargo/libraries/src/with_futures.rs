use futures::{future::BoxFuture, stream, FutureExt, StreamExt, TryStreamExt};
use std::rc::Rc;

pub async fn first() {
    let mut numbers = stream::unfold(0u8, |n| async move { Some((n, n + 1)) });
    numbers.next().await;
}

pub async fn all() {
    let _ = stream::iter(vec![1u8, 2]).try_collect::<Vec<u8>>().await;
}

pub fn spawn() -> BoxFuture<'static, ()> {
    async {
        let shared = Rc::new(1);
        first().await;
        drop(shared);
    }
    .boxed()
}
