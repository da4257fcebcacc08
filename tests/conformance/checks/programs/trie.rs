use std::collections::BTreeMap;

#[derive(Debug)]
pub struct Trie<V> {
    value: Option<V>,
    next: BTreeMap<char, Trie<V>>,
}

impl<V> Default for Trie<V> {
    fn default() -> Self {
        Trie {
            value: None,
            next: BTreeMap::new(),
        }
    }
}

impl<V> Trie<V> {
    pub fn insert(&mut self, key: &str, value: V) -> Option<V> {
        key.chars()
            .fold(self, |node, c| node.next.entry(c).or_default())
            .value
            .replace(value)
    }
    fn descend(&self, key: &str) -> Option<&Self> {
        key.chars().try_fold(self, |node, c| node.next.get(&c))
    }
    pub fn entries<'a>(&'a self, prefix: String) -> Box<dyn Iterator<Item = (String, &'a V)> + 'a> {
        let here = self.value.as_ref().map(|v| (prefix.clone(), v));
        Box::new(
            here.into_iter().chain(
                self.next
                    .iter()
                    .flat_map(move |(c, child)| child.entries(format!("{prefix}{c}"))),
            ),
        )
    }
    pub fn complete(&self, prefix: &str) -> Vec<String> {
        self.descend(prefix)
            .map(|n| n.entries(prefix.to_owned()).map(|e| e.0).collect())
            .unwrap_or_default()
    }
}

impl<V> std::ops::Index<&str> for Trie<V> {
    type Output = V;
    fn index(&self, key: &str) -> &V {
        self.descend(key)
            .and_then(|n| n.value.as_ref())
            .unwrap_or_else(|| panic!("no key {key}"))
    }
}

impl<S: AsRef<str>, V> FromIterator<(S, V)> for Trie<V> {
    fn from_iter<I: IntoIterator<Item = (S, V)>>(iter: I) -> Self {
        let mut trie = Self::default();
        for (k, v) in iter {
            trie.insert(k.as_ref(), v);
        }
        trie
    }
}

pub fn demo() -> u8 {
    let trie: Trie<_> = "to tea ten".split(' ').zip(1..).collect();
    trie["tea"] + 1
}
