use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

pub struct Pool<T, F = fn() -> T> {
    idle: Mutex<Vec<T>>,
    make: F,
    made: AtomicU64,
}

pub struct Lease<'p, T> {
    item: ManuallyDrop<T>,
    home: &'p Mutex<Vec<T>>,
}

impl<T, F: Fn() -> T> Pool<T, F> {
    pub const fn new(make: F) -> Self {
        Self {
            idle: Mutex::new(Vec::new()),
            make,
            made: AtomicU64::new(0),
        }
    }
    pub fn lease(&self) -> Lease<'_, T> {
        let spare = self
            .idle
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop();
        let item = spare.unwrap_or_else(|| {
            self.made.fetch_add(1, Ordering::SeqCst);
            (self.make)()
        });
        Lease {
            item: ManuallyDrop::new(item),
            home: &self.idle,
        }
    }
}

impl<T> Deref for Lease<'_, T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.item
    }
}

impl<T> DerefMut for Lease<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.item
    }
}

impl<T> Drop for Lease<'_, T> {
    fn drop(&mut self) {
        if let Ok(mut idle) = self.home.lock() {
            idle.push(unsafe { ManuallyDrop::take(&mut self.item) });
        }
    }
}

static BUFFERS: Pool<Vec<u8>> = Pool::new(|| Vec::with_capacity(1 << 10));

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |a, b| a ^ b)
}

pub fn framed(text: &str) -> u8 {
    let mut buffer = BUFFERS.lease();
    buffer.clear();
    buffer.extend(text.as_bytes());
    buffer[0] |= 0x80;
    for byte in buffer.iter_mut().skip(1) {
        *byte = byte.reverse_bits();
    }
    checksum(&buffer)
}
