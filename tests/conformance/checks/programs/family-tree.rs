use std::cell::RefCell;
use std::collections::HashSet;
use std::hash::{Hash, Hasher};
use std::rc::{Rc, Weak};

#[derive(Debug)]
pub struct Person {
    name: String,
    parents: Vec<Handle>,
    children: RefCell<Vec<Weak<Person>>>,
}

#[derive(Debug, Clone)]
pub struct Handle(Rc<Person>);

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(&*self.0, &*other.0)
    }
}
impl Eq for Handle {}
impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state)
    }
}
impl std::ops::Deref for Handle {
    type Target = Rc<Person>;
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Handle {
    pub fn born(name: &str, parents: &[&Handle]) -> Handle {
        Handle(Rc::new_cyclic(|me| {
            for parent in parents {
                parent.children.borrow_mut().push(Weak::clone(me));
            }
            Person {
                name: name.into(),
                parents: parents.iter().map(|&p| p.clone()).collect(),
                children: RefCell::new(vec![]),
            }
        }))
    }
    pub fn ancestors(&self) -> HashSet<Handle> {
        self.parents
            .iter()
            .flat_map(|p| p.ancestors().into_iter().chain([p.clone()]))
            .collect()
    }
    pub fn siblings(&self) -> HashSet<Handle> {
        let mut all = HashSet::new();
        for parent in &self.parents {
            all.extend(
                parent
                    .children
                    .borrow()
                    .iter()
                    .filter_map(Weak::upgrade)
                    .map(Handle),
            );
        }
        all.remove(self);
        all
    }
    pub fn related(&self, other: &Handle) -> bool {
        !self.ancestors().is_disjoint(&other.ancestors())
    }
}

pub fn demo() -> Vec<String> {
    let mother = Handle::born("Eve", &[]);
    let [a, _b] = ["Cain", "Abel"].map(|name| Handle::born(name, &[&mother]));
    a.siblings().iter().map(|s| s.name.clone()).collect()
}
