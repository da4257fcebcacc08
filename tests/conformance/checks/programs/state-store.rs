use std::rc::Rc;

pub trait Reducer {
    type State: Clone + Default;
    type Action;
    fn reduce(state: &Self::State, action: Self::Action) -> Self::State;
}

pub struct Store<R: Reducer> {
    history: Vec<R::State>,
    listeners: Vec<Rc<dyn Fn(&R::State)>>,
}

impl<R: Reducer> Store<R> {
    pub fn new() -> Self {
        Store {
            history: vec![Default::default()],
            listeners: vec![],
        }
    }
    pub fn state(&self) -> &R::State {
        self.history.last().unwrap()
    }
    pub fn dispatch(&mut self, action: R::Action) {
        self.history.push(R::reduce(self.state(), action));
        self.listeners.iter().for_each(|l| l(self.state()));
    }
}

#[derive(Debug, Clone)]
pub struct Todos {
    items: Vec<(String, bool)>,
}

pub enum Edit {
    Add(String),
    Toggle(usize),
    Clear,
}

pub struct App;

impl Reducer for App {
    type State = Todos;
    type Action = Edit;
    fn reduce(state: &Todos, action: Edit) -> Todos {
        let mut items = state.items.clone();
        match action {
            Edit::Add(text) => items.push((text, false)),
            Edit::Toggle(i) => items[i].1 ^= true,
            Edit::Clear => items.retain(|(_, done)| !done),
        }
        Todos { items }
    }
}

pub fn demo() -> usize {
    let mut store = Store::<App>::new();
    store.dispatch(Edit::Add("tea".into()));
    store.state().items.len()
}
