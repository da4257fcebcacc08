pub trait Sample: Copy {
    const SILENCE: Self;
    fn to_float(self) -> f32;
    fn from_float(value: f32) -> Self;
}

impl Sample for f32 {
    const SILENCE: f32 = 0.0;
    fn to_float(self) -> f32 {
        self
    }
    fn from_float(value: f32) -> f32 {
        value
    }
}

impl Sample for i16 {
    const SILENCE: i16 = 0;
    fn to_float(self) -> f32 {
        self as f32 / i16::MAX as f32
    }
    fn from_float(value: f32) -> i16 {
        (value * 32767.0) as i16
    }
}

pub struct Sine {
    phase: f32,
    step: f32,
}

impl Iterator for Sine {
    type Item = f32;
    fn next(&mut self) -> Option<f32> {
        self.phase = (self.phase + self.step) % 1.0;
        Some((self.phase * std::f32::consts::TAU).sin())
    }
}

pub fn mix<S: Sample, A, B>(a: A, b: B) -> impl Iterator<Item = S>
where
    A: Iterator,
    B: Iterator,
    A::Item: Sample,
    B::Item: Sample,
{
    a.zip(b)
        .map(|(x, y)| S::from_float((x.to_float() + y.to_float()) / 2.0))
}

pub fn chord(length: usize) -> Vec<i16> {
    let tone = |hertz: f32| Sine {
        phase: 0.0,
        step: hertz / 44_100.0,
    };
    let mut out: Vec<_> = mix(tone(440.0), tone(660.0)).take(length).collect();
    out.resize(length + 100, Sample::SILENCE);
    out
}

pub fn is_quiet(level: f32) -> bool {
    let threshold = Sample::from_float(0.01);
    Sample::to_float(threshold) > level
}
