#[derive(Clone, Copy, Debug, Default)]
pub struct Particle {
    x: f32,
    y: f32,
    vx: f32,
    vy: f32,
    mass: f32,
}

pub struct World {
    particles: Vec<Particle>,
    gravity: f32,
}

impl World {
    pub fn ring(count: u16) -> World {
        let mut particles = Vec::new();
        for i in 0..count {
            let angle = f32::from(i) / f32::from(count) * std::f32::consts::TAU;
            let (y, x) = angle.sin_cos();
            particles.push(Particle {
                x,
                y,
                vx: -y,
                vy: x,
                mass: 1.0,
            });
        }
        World {
            particles,
            gravity: 9.81,
        }
    }
    pub fn step(&mut self, dt: f32) {
        let damping = 0.98;
        let keep = damping.powf(dt);
        for p in &mut self.particles {
            p.vy -= self.gravity * dt;
            p.vx *= keep;
            p.x += p.vx * dt;
            p.y += p.vy * dt;
            if p.y < 0.0 {
                p.y = -p.y;
                p.vy = p.vy.abs() * 0.5;
            }
        }
    }
    pub fn energy(&self) -> f32 {
        self.particles
            .iter()
            .map(
                |&Particle {
                     y, vx, vy, mass, ..
                 }| mass * (0.5 * vx.hypot(vy).powi(2) + self.gravity * y),
            )
            .sum()
    }
    pub fn highest(&self) -> Option<&Particle> {
        self.particles
            .iter()
            .max_by(|a, b| a.y.partial_cmp(&b.y).unwrap())
    }
}
