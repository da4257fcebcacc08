pub type Vector<const D: usize> = [f64; D];

fn distance<const D: usize>(a: &Vector<D>, b: &Vector<D>) -> f64 {
    std::iter::zip(a, b).map(|(x, y)| (x - y).powi(2)).sum()
}

#[derive(Debug, Clone, PartialEq)]
pub struct Model<const D: usize, const K: usize> {
    pub centres: [Vector<D>; K],
}

impl<const D: usize, const K: usize> Model<D, K> {
    pub fn nearest(&self, point: &Vector<D>) -> usize {
        let mut best = (0, f64::INFINITY);
        for (i, centre) in self.centres.iter().enumerate() {
            let d = distance(centre, point);
            if d < best.1 {
                best = (i, d);
            }
        }
        best.0
    }
    fn improved(&self, points: &[Vector<D>]) -> Self {
        let mut sums = [([0.0; D], 0u32); K];
        for point in points {
            let (sum, n) = &mut sums[self.nearest(point)];
            for d in 0..D {
                sum[d] += point[d];
            }
            *n += 1;
        }
        Model {
            centres: sums.map(|(sum, n)| sum.map(|s| s / f64::from(n.max(1)))),
        }
    }
    pub fn fit(points: &[Vector<D>]) -> Option<Self> {
        let mut model = Model {
            centres: *points.first_chunk()?,
        };
        for _ in 0..100 {
            let next = Self::improved(&model, points);
            if next == model {
                break;
            }
            model = next;
        }
        Some(model)
    }
}

pub fn two_groups(pairs: &[(f32, f32)]) -> Option<[usize; 2]> {
    let points: Vec<_> = pairs.iter().map(|&(x, y)| [x as f64, y.into()]).collect();
    let model = Model::<_, 2>::fit(&points)?;
    let mut sizes = [0, 0];
    points.iter().for_each(|p| sizes[model.nearest(p)] += 1);
    Some(sizes)
}
