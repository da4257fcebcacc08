#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point<T = i64> {
    pub x: T,
    pub y: T,
}

impl<T> From<(T, T)> for Point<T> {
    fn from((x, y): (T, T)) -> Self {
        Point { x, y }
    }
}

impl<'a, T> std::ops::Sub for &'a Point<T>
where
    &'a T: std::ops::Sub<Output = T>,
{
    type Output = Point<T>;
    fn sub(self, o: Self) -> Point<T> {
        Point {
            x: &self.x - &o.x,
            y: &self.y - &o.y,
        }
    }
}

fn cross(a: Point, b: Point) -> i64 {
    a.x * b.y - a.y * b.x
}

fn half<'p>(points: impl Iterator<Item = &'p Point>) -> Vec<Point> {
    let mut chain: Vec<Point> = vec![];
    for p in points {
        while let [.., a, b] = chain.as_slice() {
            if cross(b - a, p - b) > 0 {
                break;
            }
            chain.pop();
        }
        chain.push(*p);
    }
    chain.pop();
    chain
}

pub fn hull<P: Into<Point>>(points: impl IntoIterator<Item = P>) -> Vec<Point> {
    let mut points: Vec<Point> = points.into_iter().map(P::into).collect();
    points.sort_unstable();
    points.dedup();
    let mut ring = half(points.iter());
    ring.append(&mut half(points.iter().rev()));
    ring
}

pub fn area(ring: &[Point]) -> f64 {
    let twice: i64 = ring
        .iter()
        .zip(ring.iter().cycle().skip(1))
        .map(|(&a, &b)| cross(a, b))
        .sum();
    twice.abs() as f64 * 0.5
}

pub fn demo() -> f64 {
    area(&hull([(0, 0), (4, 0), (1, 1), (0, 4)]))
}
