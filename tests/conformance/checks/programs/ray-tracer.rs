use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct V3(pub f64, pub f64, pub f64);

macro_rules! componentwise {
    ($($tr:ident :: $method:ident = $op:tt),*) => {$(
        impl $tr for V3 {
            type Output = V3;
            fn $method(self, o: V3) -> V3 { V3(self.0 $op o.0, self.1 $op o.1, self.2 $op o.2) }
        }
        impl $tr<f64> for V3 {
            type Output = V3;
            fn $method(self, k: f64) -> V3 { self $op V3(k, k, k) }
        }
    )*};
}
componentwise!(Add::add = +, Sub::sub = -, Mul::mul = *);

impl Neg for V3 {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl V3 {
    pub fn dot(self, o: V3) -> f64 {
        let V3(x, y, z) = self * o;
        x + y + z
    }
    pub fn unit(self) -> V3 {
        self * self.dot(self).sqrt().recip()
    }
}

pub struct Ray {
    origin: V3,
    direction: V3,
}

impl Ray {
    fn at(&self, t: f64) -> V3 {
        self.origin + self.direction * t
    }
}

pub struct Hit<'m> {
    t: f64,
    normal: V3,
    material: &'m dyn Material,
}

pub trait Material: Send + Sync {
    fn colour(&self, at: V3) -> V3;
    fn mirror(&self) -> Option<f64> {
        None
    }
}

impl Material for V3 {
    fn colour(&self, _: V3) -> V3 {
        *self
    }
}

pub struct Checker<A, B>(A, B);

impl<A: Material, B: Material> Material for Checker<A, B> {
    fn colour(&self, at: V3) -> V3 {
        let side: &dyn Material = if (at.0.floor() + at.2.floor()) as i64 & 1 == 0 {
            &self.0
        } else {
            &self.1
        };
        side.colour(at)
    }
    fn mirror(&self) -> Option<f64> {
        self.0.mirror().or(Some(0.2))
    }
}

pub trait Shape {
    fn hit(&self, ray: &Ray) -> Option<Hit<'_>>;
}

pub struct Sphere {
    centre: V3,
    radius: f64,
    material: Arc<dyn Material>,
}

impl Shape for Sphere {
    fn hit(&self, ray: &Ray) -> Option<Hit<'_>> {
        let to = ray.origin - self.centre;
        let b = to.dot(ray.direction);
        let root = (b * b - to.dot(to) + self.radius.powi(2)).sqrt();
        let t = [-b - root, -b + root].into_iter().find(|t| *t > 1e-6)?;
        Some(Hit {
            t,
            normal: (ray.at(t) - self.centre).unit(),
            material: &*self.material,
        })
    }
}

impl<S: Shape + ?Sized> Shape for [Box<S>] {
    fn hit(&self, ray: &Ray) -> Option<Hit<'_>> {
        self.iter()
            .filter_map(|s| s.hit(ray))
            .min_by(|a, b| a.t.total_cmp(&b.t))
    }
}

fn trace<S: Shape + ?Sized>(scene: &S, ray: Ray, depth: u8) -> V3 {
    let Some(Hit {
        t,
        normal,
        material,
    }) = scene.hit(&ray)
    else {
        return V3(0.5, 0.7, 1.0);
    };
    let origin = ray.at(t);
    let lit = material.colour(origin) * normal.dot(-ray.direction).max(0.1);
    match material.mirror() {
        Some(k) if depth > 0 => {
            let direction = ray.direction - normal * (2. * ray.direction.dot(normal));
            lit * (1. - k) + trace(scene, Ray { origin, direction }, depth - 1) * k
        }
        _ => lit,
    }
}

pub fn render(size: u32) -> Vec<[u8; 3]> {
    let floor = Arc::new(Checker(V3::default(), V3(1., 1., 1.)));
    let scene: Vec<Box<dyn Shape>> = vec![
        Box::new(Sphere {
            centre: V3(0., -101., 3.),
            radius: 100.,
            material: floor.clone(),
        }),
        Box::new(Sphere {
            centre: V3(0., 0., 3.),
            radius: 1.,
            material: Arc::new(V3(1., 0., 0.)),
        }),
    ];
    let scale = |n| f64::from(n) / f64::from(size) - 0.5;
    (0..size * size)
        .map(|i| {
            let direction = V3(scale(i % size), -scale(i / size), 1.).unit();
            let V3(r, g, b) = trace(
                scene.as_slice(),
                Ray {
                    origin: V3::default(),
                    direction,
                },
                3,
            );
            [r, g, b].map(|c| (c.sqrt() * 255.0) as u8)
        })
        .collect()
}
