use std::collections::HashMap;

pub trait Service<Request> {
    type Response;
    type Error;
    fn call(&mut self, request: Request) -> Result<Self::Response, Self::Error>;
}

pub struct FromFn<F>(F);

impl<F, Req, Res, E> Service<Req> for FromFn<F>
where
    F: FnMut(Req) -> Result<Res, E>,
{
    type Response = Res;
    type Error = E;
    fn call(&mut self, request: Req) -> Result<Res, E> {
        (self.0)(request)
    }
}

pub struct Then<A, B>(A, B);

impl<Req, A, B> Service<Req> for Then<A, B>
where
    A: Service<Req>,
    B: Service<A::Response>,
    B::Error: From<A::Error>,
{
    type Response = B::Response;
    type Error = B::Error;
    fn call(&mut self, request: Req) -> Result<B::Response, B::Error> {
        self.1.call(self.0.call(request)?)
    }
}

pub struct Cached<S, K, V> {
    inner: S,
    seen: HashMap<K, V>,
}

impl<S, K> Service<K> for Cached<S, K, S::Response>
where
    S: Service<K>,
    S::Response: Clone,
    K: std::hash::Hash + Eq + Clone,
{
    type Response = S::Response;
    type Error = S::Error;
    fn call(&mut self, key: K) -> Result<Self::Response, Self::Error> {
        use std::collections::hash_map::Entry;
        match self.seen.entry(key.clone()) {
            Entry::Occupied(hit) => Ok(hit.get().clone()),
            Entry::Vacant(slot) => Ok(slot.insert(self.inner.call(key)?).clone()),
        }
    }
}

pub fn stack() -> impl Service<String, Response = u8, Error = Box<dyn std::error::Error>> {
    let parse = FromFn(|text: String| text.trim().parse::<i32>());
    let narrow =
        FromFn(|n: i32| -> Result<u8, Box<dyn std::error::Error>> { Ok(u8::try_from(n)?) });
    Cached {
        inner: Then(parse, narrow),
        seen: HashMap::new(),
    }
}

pub fn once() -> bool {
    stack().call("7".into()).is_ok_and(|n| n.is_power_of_two())
}
