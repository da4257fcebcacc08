use std::collections::BTreeSet;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Heading {
    Up,
    Down,
    Idle,
}

#[derive(Debug)]
pub struct Lift {
    floor: i32,
    heading: Heading,
    stops: BTreeSet<i32>,
}

impl Lift {
    pub fn cost(&self, floor: i32) -> u32 {
        let distance = self.floor.abs_diff(floor);
        match (self.heading, floor.cmp(&self.floor)) {
            (Heading::Up, std::cmp::Ordering::Less)
            | (Heading::Down, std::cmp::Ordering::Greater) => {
                distance + 2 * self.stops.len() as u32
            }
            _ => distance,
        }
    }
    pub fn tick(&mut self) -> bool {
        let above = self.stops.range(self.floor + 1..).next();
        let below = self.stops.range(..self.floor).next_back();
        self.heading = match (self.heading, above, below) {
            (Heading::Down, _, Some(_)) | (_, None, Some(_)) => Heading::Down,
            (_, Some(_), _) => Heading::Up,
            (_, None, None) => Heading::Idle,
        };
        self.floor += match self.heading {
            Heading::Up => 1,
            Heading::Down => -1,
            Heading::Idle => 0,
        };
        self.stops.remove(&self.floor)
    }
}

pub fn call(lifts: &mut [Lift], floor: i32) -> usize {
    let (index, lift) = lifts
        .iter_mut()
        .enumerate()
        .min_by_key(|(_, l)| l.cost(floor))
        .expect("a lift");
    lift.stops.insert(floor);
    if lift.floor == floor {
        index
    }
    lift.tick();
    index
}
