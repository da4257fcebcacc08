use std::future::Future;
use std::time::Duration;

#[derive(Debug)]
pub enum Failure {
    Timeout(Duration),
    Status(u16),
    Encoding(std::string::FromUtf8Error),
}

pub trait Transport {
    fn send(&self, path: &str) -> impl Future<Output = Result<(u16, Vec<u8>), Failure>>;
}

pub struct Canned(pub &'static [u8]);

impl Transport for Canned {
    async fn send(&self, path: &str) -> Result<(u16, Vec<u8>), Failure> {
        Ok((if path.is_empty() { 404 } else { 200 }, self.0.to_vec()))
    }
}

pub async fn retry<T, E, Fut>(times: u32, mut attempt: impl FnMut(u32) -> Fut) -> Result<T, E>
where
    Fut: Future<Output = Result<T, E>>,
{
    let mut n = 0;
    loop {
        match attempt(n).await {
            Err(_) if n < times => n += 1,
            done => return done,
        }
    }
}

pub struct Client<T> {
    transport: T,
}

impl<T: Transport> Client<T> {
    pub async fn text(&self, path: &str) -> Result<String, Failure> {
        let (status, body) = retry(3, |_| self.transport.send(path)).await?;
        if !(200..300).contains(&status) {
            return Err(Failure::Status(status));
        }
        String::from_utf8(body).map_err(Failure::Encoding)
    }
    pub async fn total_length(&self, paths: &[&str]) -> Result<usize, Failure> {
        let mut total = 0;
        for path in paths {
            let page = self.text(path)?;
            total += page.len();
        }
        Ok(total)
    }
}
