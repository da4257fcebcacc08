use std::time::Duration;

#[derive(Debug, Clone, Copy)]
pub enum Policy {
    Fixed(Duration),
    Doubling { first: Duration, cap: Duration },
    Never,
}

impl Policy {
    pub fn delays(self) -> Box<dyn Iterator<Item = Duration> + Send> {
        match self {
            Policy::Fixed(delay) => Box::new(std::iter::repeat(delay)),
            Policy::Doubling { first, cap } => {
                Box::new((0..).map(move |n| first.saturating_mul(1 << n).min(cap)))
            }
            Policy::Never => Box::new(None.into_iter()),
        }
    }
}

#[derive(Debug)]
pub struct GaveUp<E> {
    pub errors: Vec<E>,
    pub waited: Duration,
}

pub fn retry<T, E, F>(policy: Policy, most: usize, mut job: F) -> Result<T, GaveUp<E>>
where
    F: FnMut(usize) -> Result<T, E>,
{
    let mut failure = GaveUp {
        errors: Vec::new(),
        waited: Duration::ZERO,
    };
    for (attempt, delay) in policy.delays().take(most).enumerate() {
        match job(attempt) {
            Ok(value) => return Ok(value),
            Err(error) => failure.errors.push(error),
        }
        std::thread::sleep(delay);
        failure.waited += delay;
    }
    Err(failure)
}

fn connect(attempt: u32) -> std::io::Result<u16> {
    if attempt < 2 {
        Err(std::io::ErrorKind::TimedOut.into())
    } else {
        Ok(8080)
    }
}

pub fn port() -> u16 {
    let policy = Policy::Fixed(Duration::from_secs(1));
    match retry(policy, 5, connect) {
        Ok(port) => port,
        Err(GaveUp { errors, waited }) => panic!("{} failures in {waited:.1?}", errors.len()),
    }
}
