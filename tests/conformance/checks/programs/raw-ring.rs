use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

pub struct Ring<T, const N: usize> {
    slots: [MaybeUninit<T>; N],
    head: usize,
    len: usize,
}

impl<T, const N: usize> Ring<T, N> {
    pub fn new() -> Self {
        Ring {
            slots: [const { MaybeUninit::uninit() }; N],
            head: 0,
            len: 0,
        }
    }
    pub fn push(&mut self, item: T) -> Result<(), T> {
        if self.len == N {
            return Err(item);
        }
        self.slots[(self.head + self.len) % N].write(item);
        self.len += 1;
        Ok(())
    }
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let item = unsafe { ptr::read(self.slots.as_ptr().add(self.head) as *const T) };
        self.head = (self.head + 1) % N;
        Some(item)
    }
}

impl<T, const N: usize> Drop for Ring<T, N> {
    fn drop(&mut self) {
        while let Some(_) = self.pop() {}
    }
}

pub struct Owned<T: ?Sized>(NonNull<T>);

unsafe impl<T: ?Sized + Send> Send for Owned<T> {}

impl<T: ?Sized> Owned<T> {
    pub fn new(value: Box<T>) -> Self {
        Owned(NonNull::from(Box::leak(value)))
    }
    pub fn address(&self) -> usize {
        self.0.as_ptr().cast::<u8>() as usize
    }
}

impl<T: ?Sized> AsRef<T> for Owned<T> {
    fn as_ref(&self) -> &T {
        unsafe { &*self.0.as_ptr() }
    }
}

pub fn hand_over() -> usize {
    let mut ring = Ring::<Owned<[u8]>, 4>::new();
    let _ = ring.push(Owned::new(Box::new([1, 2, 3])));
    std::thread::spawn(move || ring.pop().map_or(0, |o| o.as_ref().len()))
        .join()
        .unwrap()
}
