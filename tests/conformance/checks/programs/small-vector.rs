use std::ops::{Deref, DerefMut};

#[derive(Clone, Debug)]
pub enum Small<T, const N: usize = 4> {
    Inline { items: [T; N], len: usize },
    Heap(Vec<T>),
}

impl<T: Default, const N: usize> Default for Small<T, N> {
    fn default() -> Self {
        Self::Inline {
            items: std::array::from_fn(|_| T::default()),
            len: 0,
        }
    }
}

impl<T: Default, const N: usize> Small<T, N> {
    pub fn push(&mut self, item: T) {
        match self {
            Self::Heap(all) => all.push(item),
            Self::Inline { items, len } if *len < N => {
                items[*len] = item;
                *len += 1;
            }
            Self::Inline { items, .. } => {
                *self = Self::Heap(items.iter_mut().map(std::mem::take).chain([item]).collect())
            }
        }
    }
}

impl<T, const N: usize> Deref for Small<T, N> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        match self {
            Small::Inline { items, len } => &items[..*len],
            Small::Heap(all) => all,
        }
    }
}

impl<T, const N: usize> DerefMut for Small<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        match *self {
            Small::Inline { ref mut items, len } => &mut items[..len],
            Small::Heap(ref mut all) => all,
        }
    }
}

macro_rules! small {
    ($($item:expr),*) => {{
        let mut all = <$crate::Small<_>>::default();
        $(all.push($item);)*
        all
    }};
}

pub fn median() -> i32 {
    let mut all = small![5, 1, 4];
    all.push(9);
    all.sort();
    all[0] -= 1;
    let middle = all.len() / 2;
    all[middle..].first().copied().unwrap_or(all[0])
}
