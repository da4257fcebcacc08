use std::cell::RefCell;
use std::rc::{Rc, Weak};

type Link<T> = Option<Rc<RefCell<Node<T>>>>;

struct Node<T> {
    value: T,
    next: Link<T>,
    previous: Option<Weak<RefCell<Node<T>>>>,
}

pub struct Deque<T> {
    head: Link<T>,
    tail: Link<T>,
    len: usize,
}

impl<T> Deque<T> {
    pub fn push_back(&mut self, value: T) {
        let node = Rc::new(RefCell::new(Node {
            value,
            next: None,
            previous: self.tail.as_ref().map(Rc::downgrade),
        }));
        match self.tail.replace(node.clone()) {
            Some(old) => old.borrow_mut().next = Some(node),
            None => self.head = Some(node),
        }
        self.len += 1;
    }
    pub fn pop_back(&mut self) -> Option<T> {
        let old = self.tail.take()?;
        self.tail = old
            .borrow_mut()
            .previous
            .take()
            .and_then(|weak| weak.upgrade());
        match self.tail {
            Some(ref tail) => tail.borrow_mut().next.take(),
            None => self.head.take(),
        };
        self.len -= 1;
        Rc::try_unwrap(old)
            .ok()
            .map(RefCell::into_inner)
            .map(|node| node.value)
    }
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        let mut out = Vec::with_capacity(self.len);
        let mut at = self.head.clone();
        while let Some(node) = at {
            let node = node.borrow();
            out.push(node.value.clone());
            at = node.next.as_ref().cloned();
        }
        out
    }
}

impl<T: Clone + PartialEq, const N: usize> PartialEq<[T; N]> for Deque<T> {
    fn eq(&self, other: &[T; N]) -> bool {
        self.to_vec() == other
    }
}

pub fn demo() -> bool {
    let mut deque = Deque {
        head: None,
        tail: None,
        len: 0,
    };
    "abc".chars().for_each(|c| deque.push_back(c));
    deque.pop_back();
    deque == ['a', 'b']
}
