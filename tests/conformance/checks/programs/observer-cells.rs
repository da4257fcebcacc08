use std::cell::RefCell;
use std::rc::Rc;

type Watcher<T> = Rc<dyn Fn(&T)>;

pub struct Signal<T> {
    value: Rc<RefCell<T>>,
    watchers: Rc<RefCell<Vec<Watcher<T>>>>,
}

impl<T> Clone for Signal<T> {
    fn clone(&self) -> Self {
        Signal {
            value: self.value.clone(),
            watchers: Rc::clone(&self.watchers),
        }
    }
}

impl<T: 'static> Signal<T> {
    pub fn new(value: T) -> Self {
        Signal {
            value: Rc::new(value.into()),
            watchers: Rc::default(),
        }
    }
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.value.borrow().clone()
    }
    pub fn update(&self, change: impl FnOnce(&mut T)) {
        change(&mut self.value.borrow_mut());
        let watchers = self.watchers.borrow().clone();
        for watcher in watchers {
            watcher(&self.value.borrow());
        }
    }
    pub fn watch(&self, watcher: impl Fn(&T) + 'static) {
        self.watchers.borrow_mut().push(Rc::new(watcher));
    }
    pub fn map<U: 'static>(&self, f: impl Fn(&T) -> U + 'static) -> Signal<U> {
        let derived = Signal::new(f(&*self.value.borrow()));
        self.watch({
            let derived = derived.clone();
            move |value| derived.update(|slot| *slot = f(value))
        });
        derived
    }
}

fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |a| g(f(a))
}

pub fn basket() -> String {
    let prices = Signal::new(vec![3u32, 4]);
    let total = prices.map(|p| p.iter().sum::<u32>());
    let label = compose(|n: u32| n * 100, |cents| format!("{cents}c"));
    let text = total.map(move |n| label(*n));
    prices.update(|p| p.push(5));
    text.get()
}
