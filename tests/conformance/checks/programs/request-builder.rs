use std::collections::HashMap;
use std::marker::PhantomData;
use std::time::Duration;

pub struct NoUrl;
pub struct HasUrl;

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    #[default]
    Get,
    Post,
    Delete,
}

#[derive(Debug, Default)]
pub struct Request {
    pub method: Method,
    pub url: String,
    pub headers: HashMap<String, String>,
    pub timeout: Option<Duration>,
    pub body: Vec<u8>,
}

pub struct Builder<State> {
    request: Request,
    state: PhantomData<State>,
}

impl Builder<NoUrl> {
    pub fn new() -> Self {
        Builder {
            request: Request {
                timeout: Some(Duration::from_secs(30)),
                ..Default::default()
            },
            state: PhantomData,
        }
    }
    pub fn url(mut self, url: impl Into<String>) -> Builder<HasUrl> {
        self.request.url = url.into();
        Builder {
            request: self.request,
            state: PhantomData,
        }
    }
}

impl<S> Builder<S> {
    pub fn header<K: AsRef<str>, V: ToString>(mut self, key: K, value: V) -> Self {
        self.request
            .headers
            .insert(key.as_ref().to_lowercase(), value.to_string());
        self
    }
    pub fn body(mut self, bytes: impl Into<Vec<u8>>) -> Self {
        self.request.body = bytes.into();
        self.request.method = Method::Post;
        let length = self.request.body.len();
        self.header("Content-Length", length)
    }
}

impl Builder<HasUrl> {
    pub fn build(self) -> Request {
        self.request
    }
}

pub fn ping(host: &str) -> Request {
    Builder::new()
        .header("Accept", "*/*")
        .header("Host", host)
        .body("hello")
        .build()
}
