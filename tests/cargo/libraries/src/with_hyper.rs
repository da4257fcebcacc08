use hyper::{server::conn::Http, Body, Request, Response};
use std::{future::Ready, task::{Context, Poll}};
use tower_service::Service;

#[derive(Debug)]
pub struct Refused;
pub struct Hello;

impl Service<Request<Body>> for Hello {
    type Response = Response<Body>;
    type Error = Refused;
    type Future = Ready<Result<Response<Body>, Refused>>;
    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Refused>> { Poll::Ready(Ok(())) }
    fn call(&mut self, _: Request<Body>) -> Self::Future { std::future::ready(Err(Refused)) }
}

pub fn serve(stream: hyper::server::conn::AddrStream) {
    let _ = Http::new().serve_connection(stream, Hello);
}
