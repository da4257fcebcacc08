use std::collections::HashSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Position(i32, i32);

#[derive(Debug, Clone, Copy)]
pub enum Order {
    Forward(u8),
    Left,
    Right,
}

pub struct Robot {
    at: Position,
    facing: (i32, i32),
    visited: HashSet<Position>,
}

impl std::ops::Add<(i32, i32)> for Position {
    type Output = Position;
    fn add(self, (dx, dy): (i32, i32)) -> Position {
        Position(self.0 + dx, self.1 + dy)
    }
}

pub fn orders(text: &str) -> impl Iterator<Item = Order> + '_ {
    text.split(',').filter_map(|word| match word.trim() {
        "L" => Some(Order::Left),
        "R" => Some(Order::Right),
        n => n.parse().map(Order::Forward).ok(),
    })
}

impl Robot {
    pub fn obey(&mut self, order: Order, walls: &HashSet<Position>) {
        let (dx, dy) = self.facing;
        match order {
            Order::Left => self.facing = (-dy, dx),
            Order::Right => self.facing = (dy, -dx),
            Order::Forward(steps) => {
                for _ in steps {
                    let next = self.at + self.facing;
                    if walls.contains(&next) {
                        break;
                    }
                    self.at = next;
                    self.visited.insert(next);
                }
            }
        }
    }
}

pub fn coverage(text: &str) -> usize {
    let mut robot = Robot {
        at: Position(0, 0),
        facing: (0, 1),
        visited: HashSet::new(),
    };
    orders(text).for_each(|o| robot.obey(o, &HashSet::new()));
    robot.visited.len()
}
