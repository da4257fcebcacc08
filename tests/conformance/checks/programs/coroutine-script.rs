use std::cmp::Ordering;
use std::collections::BinaryHeap;

type Action<W> = Box<dyn FnOnce(&mut Simulation<W>)>;

struct Timed<W> {
    at: u64,
    action: Action<W>,
}

impl<W> PartialEq for Timed<W> {
    fn eq(&self, o: &Self) -> bool {
        self.at.eq(&o.at)
    }
}
impl<W> Eq for Timed<W> {}
impl<W> PartialOrd for Timed<W> {
    fn partial_cmp(&self, o: &Self) -> Option<Ordering> {
        Some(self.cmp(o))
    }
}
impl<W> Ord for Timed<W> {
    fn cmp(&self, o: &Self) -> Ordering {
        self.at.cmp(&o.at).reverse()
    }
}

pub struct Simulation<W> {
    pub now: u64,
    pub world: W,
    agenda: BinaryHeap<Timed<W>>,
}

impl<W: 'static> Simulation<W> {
    pub fn after(&mut self, delay: u64, action: impl FnOnce(&mut Self) + 'static) {
        self.agenda.push(Timed {
            at: self.now + delay,
            action: Box::new(action),
        })
    }
    pub fn every<F>(&mut self, period: u64, mut action: F)
    where
        F: FnMut(&mut Self) -> bool + 'static,
    {
        self.after(period, move |sim| {
            if action(sim) {
                sim.every(period, action)
            }
        })
    }
    pub fn run(world: W, setup: fn(&mut Self)) -> W {
        let mut sim = Simulation {
            now: 0,
            world,
            agenda: BinaryHeap::new(),
        };
        setup(&mut sim);
        while let Some(Timed { at, action }) = sim.agenda.pop() {
            sim.now = at;
            action(&mut sim);
        }
        sim.world
    }
}

#[derive(Default)]
struct Shop {
    waiting: u32,
    served: Vec<u64>,
}

pub fn served() -> usize {
    Simulation::run(Shop::default(), |sim| {
        sim.every(3, |sim| {
            sim.world.waiting += 1;
            sim.after(5, |sim| {
                sim.world.waiting -= 1;
                sim.world.served.push(sim.now);
            });
            sim.now < 60
        })
    })
    .served
    .len()
}
