#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Status {
    Done,
    Failed,
    Running,
}

impl From<bool> for Status {
    fn from(ok: bool) -> Status {
        if ok {
            Status::Done
        } else {
            Status::Failed
        }
    }
}

impl From<()> for Status {
    fn from((): ()) -> Status {
        Status::Done
    }
}

pub enum Node<'a, W> {
    Leaf(Box<dyn FnMut(&mut W) -> Status + 'a>),
    Sequence(Vec<Self>),
    Selector(Vec<Self>),
}

pub fn leaf<'a, W, S: Into<Status>>(mut act: impl FnMut(&mut W) -> S + 'a) -> Node<'a, W> {
    Node::Leaf(Box::new(move |world| act(world).into()))
}

impl<W> Node<'_, W> {
    pub fn tick(&mut self, world: &mut W) -> Status {
        let (children, pass) = match self {
            Node::Leaf(act) => return act(world),
            Node::Sequence(children) => (children, Status::Done),
            Node::Selector(children) => (children, Status::Failed),
        };
        children
            .iter_mut()
            .map(|c| c.tick(world))
            .find(|s| *s != pass)
            .unwrap_or(pass)
    }
}

#[derive(Default)]
pub struct Cat {
    hunger: u8,
    naps: u32,
}

pub fn live(days: usize) -> u32 {
    let mut meals = 0;
    let eat = Node::Sequence(vec![
        leaf(|cat: &mut Cat| cat.hunger > 3),
        leaf(|cat: &mut Cat| {
            cat.hunger = 0;
            meals += 1;
        }),
    ]);
    let mut tree = Node::Selector(vec![
        eat,
        leaf(|cat: &mut Cat| {
            cat.naps += 1;
            cat.hunger += 1;
            Status::Running
        }),
    ]);
    let mut cat = Cat::default();
    for _ in 0..days {
        tree.tick(&mut cat);
    }
    drop(tree);
    cat.naps + meals
}
