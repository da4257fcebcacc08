use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Mutex;
use std::time::{Duration, Instant};

pub trait Clock {
    fn now(&self) -> Instant;
}

pub struct System;

impl Clock for System {
    fn now(&self) -> Instant {
        Instant::now()
    }
}

struct Bucket {
    tokens: f64,
    updated: Instant,
}

pub struct Limiter<K, C = System> {
    buckets: Mutex<HashMap<K, Bucket>>,
    per_second: f64,
    burst: u32,
    clock: C,
}

impl<K: Hash + Eq> Limiter<K> {
    pub fn new(per_second: f64, burst: u32) -> Self {
        Limiter {
            buckets: Mutex::default(),
            per_second,
            burst,
            clock: System,
        }
    }
}

impl<K: Hash + Eq, C: Clock> Limiter<K, C> {
    pub fn acquire(&self, key: K) -> Result<(), Duration> {
        let now = self.clock.now();
        let mut buckets = self.buckets.lock().expect("poisoned");
        let bucket = buckets.entry(key).or_insert_with(|| Bucket {
            tokens: self.burst.into(),
            updated: now,
        });
        let earned = (now - bucket.updated).as_secs_f64() * self.per_second;
        *bucket = Bucket {
            tokens: (bucket.tokens + earned).min(self.burst as f64),
            updated: now,
        };
        if bucket.tokens < 1.0 {
            return Err(Duration::from_secs_f64(
                (1.0 - bucket.tokens) / self.per_second,
            ));
        }
        bucket.tokens -= 1.0;
        Ok(())
    }
}

pub fn backoff(attempt: u32) -> Duration {
    let base = 2;
    Duration::from_millis(100 * base.pow(attempt.min(10)))
}
