use std::fmt::Debug;

pub trait Shape: Debug {
    fn area(&self) -> f64;
    fn scaled(&self, by: f64) -> Box<dyn Shape>;
}

#[derive(Debug, Clone, Copy)]
pub struct Circle(pub f64);

#[derive(Debug, Clone, Copy)]
pub struct Square(pub f64);

#[derive(Debug, Default)]
pub struct Group(pub Vec<Box<dyn Shape>>);

impl Shape for Circle {
    fn area(&self) -> f64 {
        std::f64::consts::PI * self.0 * self.0
    }
    fn scaled(&self, by: f64) -> Box<dyn Shape> {
        Box::new(Circle(self.0 * by))
    }
}

impl Shape for Square {
    fn area(&self) -> f64 {
        self.0.powi(2)
    }
    fn scaled(&self, by: f64) -> Box<dyn Shape> {
        Box::new(Self(by * self.0))
    }
}

impl Shape for Group {
    fn area(&self) -> f64 {
        self.0.iter().map(|s| s.area()).sum()
    }
    fn scaled(&self, by: f64) -> Box<dyn Shape> {
        Box::new(Group(self.0.iter().map(|s| s.scaled(by)).collect()))
    }
}

pub fn bullseye(rings: u8) -> Group {
    let mut shapes: Vec<Box<dyn Shape>> = (1..=rings).map(|r| Box::new(Circle(r.into()))).collect();
    shapes.push(Box::new(Square(1.0)));
    Group(shapes)
}

pub fn largest(group: &Group) -> Option<&dyn Shape> {
    group
        .0
        .iter()
        .max_by(|a, b| a.area().total_cmp(&b.area()))
        .map(|shape| shape.as_ref())
}
