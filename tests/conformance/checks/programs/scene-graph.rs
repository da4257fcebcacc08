use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

#[derive(Debug, Default)]
struct Inner {
    name: String,
    offset: (f32, f32),
    parent: Weak<RefCell<Inner>>,
    children: Vec<Node>,
}

#[derive(Debug, Clone, Default)]
pub struct Node(Rc<RefCell<Inner>>);

impl Node {
    pub fn new(name: &str, offset: (f32, f32)) -> Node {
        Node(Rc::new(RefCell::new(Inner {
            name: name.to_string(),
            offset,
            ..Inner::default()
        })))
    }
    pub fn name(&self) -> Ref<'_, str> {
        Ref::map(self.0.borrow(), |inner| inner.name.as_str())
    }
    pub fn parent(&self) -> Option<Node> {
        self.0.borrow().parent.upgrade().map(Node)
    }
    pub fn adopt(&self, child: &Node) {
        if let Some(old) = child.parent() {
            old.0
                .borrow_mut()
                .children
                .retain(|c| !Rc::ptr_eq(&c.0, &child.0));
        }
        child.0.borrow_mut().parent = Rc::downgrade(&self.0);
        self.0.borrow_mut().children.push(child.clone());
    }
    pub fn position(&self) -> (f32, f32) {
        std::iter::successors(Some(self.clone()), Node::parent).fold((0.0, 0.0), |(x, y), node| {
            let (dx, dy) = node.0.borrow().offset;
            (x + dx, y + dy)
        })
    }
    pub fn find(&self, name: &str) -> Option<Node> {
        if &*self.name() == name {
            return Some(self.clone());
        }
        self.0.borrow().children.iter().find_map(|c| c.find(name))
    }
    pub fn walk(&self, depth: usize, visit: &mut dyn FnMut(usize, &Node)) {
        visit(depth, self);
        for child in &self.0.borrow().children {
            child.walk(depth + 1, visit);
        }
    }
}

pub fn outline(root: &Node) -> String {
    let mut out = String::new();
    root.walk(0, &mut |depth, node| {
        out += &format!("{:width$}{}\n", "", node.name(), width = depth * 2);
    });
    out
}
