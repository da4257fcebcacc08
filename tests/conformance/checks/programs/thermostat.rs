pub trait Sensor {
    type Reading;
    fn read(&mut self) -> Self::Reading;
}

pub struct Replay {
    values: std::vec::IntoIter<f32>,
}

impl Sensor for Replay {
    type Reading = Option<f32>;
    fn read(&mut self) -> Option<f32> {
        self.values.next()
    }
}

pub struct Holding<S> {
    inner: S,
    last: f32,
}

impl<S: Sensor<Reading = Option<f32>>> Sensor for Holding<S> {
    type Reading = f32;
    fn read(&mut self) -> f32 {
        self.last = self.inner.read().unwrap_or(self.last);
        self.last
    }
}

#[derive(Default)]
pub struct Pid {
    gains: [f32; 3],
    sum: f32,
    previous: Option<f32>,
}

impl Pid {
    pub fn step(&mut self, error: f32) -> f32 {
        self.sum += error;
        let slope = self.previous.replace(error).map_or(0.0, |p| error - p);
        self.gains
            .iter()
            .zip([error, self.sum, slope])
            .map(|(g, e)| g * e)
            .sum()
    }
}

pub fn control<S>(mut sensor: S, target: f32, steps: usize) -> Vec<f32>
where
    S: Sensor<Reading = f32>,
{
    let mut pid = Pid {
        gains: [0.8, 0.1, 0.05],
        ..Pid::default()
    };
    (0..steps)
        .map(|_| pid.step(target - sensor.read()))
        .collect()
}

pub fn simulate(values: Vec<f32>) -> Vec<f32> {
    let replay = Replay {
        values: values.into_iter(),
    };
    control(replay, 21.5, 10)
}
