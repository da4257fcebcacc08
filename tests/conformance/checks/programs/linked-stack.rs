pub struct List<T> {
    head: Option<Box<Link<T>>>,
}

struct Link<T> {
    item: T,
    next: Option<Box<Link<T>>>,
}

pub struct IterMut<'a, T>(Option<&'a mut Link<T>>);

impl<T> List<T> {
    pub const fn new() -> Self {
        List { head: None }
    }
    pub fn push(&mut self, item: T) {
        let next = self.head.take();
        self.head = Some(Box::new(Link { item, next }));
    }
    pub fn pop(&mut self) -> Option<T> {
        let Link { item, next } = *self.head.take()?;
        self.head = next;
        Some(item)
    }
    pub fn reverse(&mut self) {
        let mut previous = None;
        let mut current = self.head.take();
        while let Some(mut link) = current {
            current = std::mem::replace(&mut link.next, previous);
            previous = Some(link);
        }
        self.head = previous;
    }
    pub fn append(&mut self, item: T) {
        let mut slot = &mut self.head;
        while let Some(link) = slot {
            slot = &mut link.next;
        }
        *slot = Some(Link { item, next: None }.into());
    }
}

impl<'a, T> Iterator for IterMut<'a, T> {
    type Item = &'a mut T;
    fn next(&mut self) -> Option<Self::Item> {
        self.0.take().map(|link| {
            self.0 = link.next.as_deref_mut();
            &mut link.item
        })
    }
}

impl<'a, T> IntoIterator for &'a mut List<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> Self::IntoIter {
        IterMut(self.head.as_deref_mut())
    }
}

pub fn doubled() -> Option<i32> {
    let mut list = List::new();
    list.push(1);
    list.append(2);
    for n in &mut list {
        *n *= 2;
    }
    list.pop()
}
