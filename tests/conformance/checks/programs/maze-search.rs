use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

pub trait Puzzle {
    type State: Clone + Eq + Hash;
    type Move: Copy;
    type Moves<'a>: IntoIterator<Item = (Self::Move, Self::State)>
    where
        Self: 'a;
    fn moves<'a>(&'a self, from: &Self::State) -> Self::Moves<'a>;
    fn is_goal(&self, state: &Self::State) -> bool;
}

pub fn solve<P: Puzzle>(puzzle: &P, start: P::State) -> Option<Vec<P::Move>> {
    let mut came = HashMap::from([(start.clone(), None)]);
    let mut queue = VecDeque::from([start]);
    while let Some(state) = queue.pop_front() {
        if puzzle.is_goal(&state) {
            let mut path = Vec::new();
            let mut at = &state;
            while let Some((step, before)) = &came[at] {
                path.push(*step);
                at = before;
            }
            path.reverse();
            return Some(path);
        }
        for (step, next) in puzzle.moves(&state) {
            came.entry(next).or_insert_with_key(|next| {
                queue.push_back(next.clone());
                Some((step, state.clone()))
            });
        }
    }
    None
}

pub struct Maze(Vec<Vec<u8>>);

impl Puzzle for Maze {
    type State = (usize, usize);
    type Move = char;
    type Moves<'a> = Box<dyn Iterator<Item = (char, (usize, usize))> + 'a>;
    fn moves<'a>(&'a self, &(r, c): &(usize, usize)) -> Self::Moves<'a> {
        let steps = [('N', -1, 0), ('S', 1, 0), ('W', 0, -1), ('E', 0, 1)];
        Box::new(steps.into_iter().filter_map(move |(name, dr, dc)| {
            let to = (r.checked_add_signed(dr)?, c.checked_add_signed(dc)?);
            (self.0.get(to.0)?.get(to.1)? != &b'#').then_some((name, to))
        }))
    }
    fn is_goal(&self, state: &Self::State) -> bool {
        self.0[state.0][state.1] == b'X'
    }
}

pub fn route(picture: &str) -> String {
    let maze = Maze(picture.lines().map(Vec::from).collect());
    solve(&maze, (0, 0))
        .map(String::from_iter)
        .unwrap_or_default()
}
