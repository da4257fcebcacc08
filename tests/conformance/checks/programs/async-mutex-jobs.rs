use std::cell::RefCell;
use std::collections::VecDeque;
use std::future::Future;
use std::pin::{pin, Pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

pub enum Either<A, B> {
    Left(A),
    Right(B),
}

pub async fn race<A: Future, B: Future>(a: A, b: B) -> Either<A::Output, B::Output> {
    let (mut a, mut b) = (pin!(a), pin!(b));
    std::future::poll_fn(move |cx| match a.as_mut().poll(cx) {
        Poll::Ready(x) => Poll::Ready(Either::Left(x)),
        Poll::Pending => b.as_mut().poll(cx).map(Either::Right),
    })
    .await
}

pub struct Ticks(u32);

impl Future for Ticks {
    type Output = ();
    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<()> {
        match self.0.checked_sub(1) {
            None => Poll::Ready(()),
            Some(left) => {
                self.0 = left;
                cx.waker().wake_by_ref();
                Poll::Pending
            }
        }
    }
}

#[derive(Clone)]
pub struct Mailbox<T>(Rc<RefCell<VecDeque<T>>>);

impl<T> Mailbox<T> {
    pub async fn receive(&self) -> T {
        loop {
            let next = self.0.borrow_mut().pop_front();
            if let Some(item) = next {
                return item;
            }
            Ticks(1).await;
        }
    }
    pub async fn receive_within(&self, ticks: u32) -> Option<T> {
        let Either::Left(item) = race(self.receive(), Ticks(ticks)).await else {
            return None;
        };
        Some(item)
    }
}

fn sum_all(mailbox: Mailbox<u32>) -> Pin<Box<dyn Future<Output = u32>>> {
    Box::pin(async move {
        match mailbox.receive_within(3).await {
            Some(n) => n + sum_all(mailbox).await,
            None => 0,
        }
    })
}

pub fn demo() -> u32 {
    let mut task = sum_all(Mailbox(Rc::new(RefCell::new([1, 2].into()))));
    let mut cx = Context::from_waker(Waker::noop());
    std::iter::repeat_with(|| task.as_mut().poll(&mut cx))
        .find_map(|p| {
            if let Poll::Ready(n) = p {
                Some(n)
            } else {
                None
            }
        })
        .unwrap()
}
