use std::cmp::Ordering;
use std::collections::BinaryHeap;

#[derive(Debug)]
pub struct Task {
    pub name: String,
    pub urgency: f32,
    serial: u64,
}

impl PartialEq for Task {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl PartialOrd for Task {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(
            self.urgency
                .total_cmp(&other.urgency)
                .then(other.serial.cmp(&self.serial)),
        )
    }
}

impl Ord for Task {
    fn cmp(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

#[derive(Default)]
pub struct Queue {
    heap: BinaryHeap<Task>,
    issued: u64,
}

impl Queue {
    pub fn add(&mut self, name: impl ToString, urgency: f32) {
        self.issued += 1;
        self.heap.push(Task {
            name: name.to_string(),
            urgency: urgency.clamp(0., 1.),
            serial: self.issued,
        });
    }
    pub fn age(&mut self) {
        self.heap = std::mem::take(&mut self.heap)
            .into_iter()
            .map(|task| Task {
                urgency: task.urgency * 1.1,
                ..task
            })
            .collect();
    }
}

impl Iterator for Queue {
    type Item = String;
    fn next(&mut self) -> Option<String> {
        self.heap.pop().map(|t| t.name)
    }
}
