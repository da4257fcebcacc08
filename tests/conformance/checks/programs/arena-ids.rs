use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

pub struct Id<T>(u32, PhantomData<fn() -> T>);

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Id<T> {}

pub struct Arena<T>(Vec<T>);

impl<T> Arena<T> {
    pub fn add(&mut self, item: T) -> Id<T> {
        self.0.push(item);
        Id(self.0.len() as u32 - 1, PhantomData)
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;
    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.0 as usize]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.0 as usize]
    }
}

pub struct Node<K> {
    key: K,
    children: [Option<Id<Node<K>>>; 2],
}

pub struct Tree<K> {
    nodes: Arena<Node<K>>,
    root: Option<Id<Node<K>>>,
}

impl<K: Ord> Tree<K> {
    pub fn insert(&mut self, key: K) {
        let fresh = self.nodes.add(Node {
            key,
            children: Default::default(),
        });
        let mut at = *self.root.get_or_insert(fresh);
        while at.0 != fresh.0 {
            let side = (self.nodes[fresh].key > self.nodes[at].key) as usize;
            at = *self.nodes[at].children[side].get_or_insert(fresh);
        }
    }
    pub fn sorted(&self) -> Vec<&K> {
        let (mut out, mut stack, mut at) = (Vec::new(), Vec::new(), self.root);
        loop {
            while let Some(id) = at {
                stack.push(id);
                at = self.nodes[id].children[0];
            }
            let Some(id) = stack.pop() else { break out };
            let Node {
                key,
                children: [_, right],
            } = &self.nodes[id];
            out.push(key);
            at = *right;
        }
    }
}
