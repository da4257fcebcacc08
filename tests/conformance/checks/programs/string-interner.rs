use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, Hasher, RandomState};
use std::num::NonZeroU32;
use std::sync::{Arc, LazyLock, RwLock};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(NonZeroU32);

#[derive(Default)]
pub struct Fx(u64);

impl Hasher for Fx {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0.rotate_left(5) ^ u64::from(byte)).wrapping_mul(0x517c_c1b7_2722_0a95);
        }
    }
    fn finish(&self) -> u64 {
        self.0
    }
}

#[derive(Default)]
pub struct Interner<S = RandomState> {
    ids: HashMap<Arc<str>, Symbol, S>,
    texts: Vec<Arc<str>>,
}

impl<S: BuildHasher> Interner<S> {
    pub fn intern(&mut self, text: &str) -> Symbol {
        if let Some(&known) = self.ids.get(text) {
            return known;
        }
        let text = Arc::<str>::from(text);
        self.texts.push(text.clone());
        let id = u32::try_from(self.texts.len())
            .and_then(NonZeroU32::try_from)
            .map(Symbol)
            .unwrap();
        self.ids.insert(text, id);
        id
    }
}

static GLOBAL: LazyLock<RwLock<Interner<BuildHasherDefault<Fx>>>> = LazyLock::new(Default::default);

impl<T: AsRef<str> + ?Sized> From<&T> for Symbol {
    fn from(text: &T) -> Symbol {
        GLOBAL.write().unwrap().intern(text.as_ref())
    }
}

impl Symbol {
    pub fn with<R>(self, f: impl FnOnce(&str) -> R) -> R {
        f(&GLOBAL.read().unwrap().texts[self.0.get() as usize - 1])
    }
}

impl PartialEq<str> for Symbol {
    fn eq(&self, other: &str) -> bool {
        self.with(|text| text == other)
    }
}

pub fn keywords(source: &str) -> usize {
    source
        .split(' ')
        .map(Symbol::from)
        .filter(|s| s == "fn" || s.with(str::len) > 8)
        .count()
}
