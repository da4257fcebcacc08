use std::future::Future;
use std::pin::Pin;
use std::task::{ready, Context, Poll};

pub trait Stream {
    type Item;
    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>>;
    fn next(&mut self) -> Next<'_, Self>
    where
        Self: Unpin,
    {
        Next(self)
    }
    fn then<F, Fut>(self, f: F) -> Then<Self, F, Fut>
    where
        Self: Sized,
        F: FnMut(Self::Item) -> Fut,
        Fut: Future,
    {
        Then {
            inner: self,
            f,
            running: None,
        }
    }
}

pub struct Next<'a, S: ?Sized>(&'a mut S);

impl<S: Stream + Unpin + ?Sized> Future for Next<'_, S> {
    type Output = Option<S::Item>;
    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        Pin::new(&mut *self.0).poll_next(cx)
    }
}

pub struct Iter<I>(I);

impl<I: Iterator + Unpin> Stream for Iter<I> {
    type Item = I::Item;
    fn poll_next(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<I::Item>> {
        self.get_mut().0.next().into()
    }
}

pub struct Then<S, F, Fut> {
    inner: S,
    f: F,
    running: Option<Pin<Box<Fut>>>,
}

impl<S, F, Fut> Stream for Then<S, F, Fut>
where
    S: Stream + Unpin,
    F: FnMut(S::Item) -> Fut + Unpin,
    Fut: Future,
{
    type Item = Fut::Output;
    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = Pin::into_inner(self);
        loop {
            if let Some(running) = &mut this.running {
                let value = ready!(running.as_mut().poll(cx));
                this.running = None;
                return Poll::Ready(Some(value));
            }
            match ready!(Pin::new(&mut this.inner).poll_next(cx)) {
                Some(item) => this.running = Some(Box::pin((this.f)(item))),
                None => return Poll::Ready(None),
            }
        }
    }
}

pub async fn lengths(words: Vec<String>) -> Vec<usize> {
    let mut stream = Iter(words.into_iter()).then(|word| async move { word.len() });
    let mut out = vec![];
    while let Some(n) = stream.next().await {
        out.push(n.min(9));
    }
    out
}
