use std::collections::HashMap;
use std::hash::Hash;

pub trait Compute {
    fn name(&self) -> String;
}

pub struct Memo<K, V> {
    known: HashMap<K, V>,
    rule: fn(&mut Memo<K, V>, K) -> V,
}

impl<K: Hash + Eq + Copy, V: Clone> Memo<K, V> {
    pub fn new(rule: fn(&mut Self, K) -> V) -> Self {
        Memo {
            known: HashMap::new(),
            rule,
        }
    }
    pub fn get(&mut self, key: K) -> V {
        if let Some(value) = self.known.get(&key) {
            return value.clone();
        }
        let value = (self.rule)(self, key);
        self.known.insert(key, value.clone());
        value
    }
}

pub struct Named<F>(pub &'static str, pub F);

impl<A, R, F: Fn(A) -> R> Compute for Named<F> {
    fn name(&self) -> String {
        format!("{} -> {}", self.0, std::any::type_name::<R>())
    }
}

pub fn collatz(n: u64) -> u32 {
    let mut memo = Memo::new(|memo, n: u64| match n {
        0 | 1 => 0,
        n if n % 2 == 0 => 1 + memo.get(n / 2),
        n => 1 + memo.get(3 * n + 1),
    });
    memo.get(n)
}

pub fn paths(width: u8, height: u8) -> u128 {
    fn rule(memo: &mut Memo<(u8, u8), u128>, (w, h): (u8, u8)) -> u128 {
        if w == 0 || h == 0 {
            1
        } else {
            memo.get((w - 1, h)) + memo.get((w, h - 1))
        }
    }
    Memo::new(rule).get((width, height))
}
