pub trait Layer<const IN: usize, const OUT: usize> {
    fn forward(&self, input: [f32; IN]) -> [f32; OUT];
    fn then<const NEXT: usize, L: Layer<OUT, NEXT>>(self, next: L) -> Chain<Self, L, OUT>
    where
        Self: Sized,
    {
        Chain(self, next)
    }
}

pub struct Dense<const IN: usize, const OUT: usize> {
    weights: [[f32; IN]; OUT],
    bias: [f32; OUT],
}

pub struct Chain<A, B, const MID: usize>(A, B);

pub struct Activation<F>(F);

impl<const IN: usize, const OUT: usize> Dense<IN, OUT> {
    pub fn filled(mut next: impl FnMut() -> f32) -> Self {
        Dense {
            weights: [(); OUT].map(|_| [(); IN].map(|()| next())),
            bias: [0.0; OUT],
        }
    }
}

impl<const IN: usize, const OUT: usize> Layer<IN, OUT> for Dense<IN, OUT> {
    fn forward(&self, input: [f32; IN]) -> [f32; OUT] {
        let mut out = self.bias;
        for (o, row) in out.iter_mut().zip(&self.weights) {
            *o += row.iter().zip(&input).map(|(w, x)| w * x).sum::<f32>();
        }
        out
    }
}

impl<const N: usize, F: Fn(f32) -> f32> Layer<N, N> for Activation<F> {
    fn forward(&self, input: [f32; N]) -> [f32; N] {
        input.map(&self.0)
    }
}

impl<A, B, const IN: usize, const MID: usize, const OUT: usize> Layer<IN, OUT> for Chain<A, B, MID>
where
    A: Layer<IN, MID>,
    B: Layer<MID, OUT>,
{
    fn forward(&self, input: [f32; IN]) -> [f32; OUT] {
        self.1.forward(self.0.forward(input))
    }
}

pub fn classify(point: (f32, f32)) -> bool {
    let mut seed = 0.3f32;
    let mut noise = || {
        seed = (seed * 7.3).fract();
        seed - 0.5
    };
    let net = Dense::<2, 4>::filled(&mut noise)
        .then(Activation(f32::tanh))
        .then(Dense::filled(noise));
    let [yes, no] = net.forward(point.into());
    yes > no
}
