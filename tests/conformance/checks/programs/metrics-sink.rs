use std::collections::BTreeMap;
use std::fmt::Debug;

pub trait Metric {
    fn samples(&self) -> Vec<f64>;
}

impl<T: Copy + Into<f64>> Metric for T {
    fn samples(&self) -> Vec<f64> {
        vec![(*self).into()]
    }
}

pub struct Gauge<T>(pub T);

impl Metric for std::time::Duration {
    fn samples(&self) -> Vec<f64> {
        vec![self.as_secs_f64()]
    }
}

#[derive(Debug, Default)]
pub struct Series {
    count: usize,
    sum: f64,
    buckets: [u32; 8],
}

#[derive(Debug, Default)]
pub struct Sink {
    series: BTreeMap<String, Series>,
}

impl Sink {
    pub fn record<M: Metric + ?Sized>(
        &mut self,
        name: &str,
        labels: &[(&str, &dyn Debug)],
        metric: &M,
    ) {
        let key = labels
            .iter()
            .fold(name.to_owned(), |key, (k, v)| format!("{key},{k}={v:?}"));
        let series = self.series.entry(key).or_default();
        for sample in metric.samples() {
            series.count += 1;
            series.sum += sample;
            series.buckets[sample.log2().clamp(0.0, 7.0) as usize] += 1;
        }
    }
    pub fn means(&self) -> impl Iterator<Item = (&String, f64)> {
        self.series
            .iter()
            .map(|(name, Series { count, sum, .. })| (name, sum / *count as f64))
    }
}

pub fn timed<R>(sink: &mut Sink, work: impl FnOnce() -> R) -> R {
    let start = std::time::Instant::now();
    let result = work();
    sink.record(
        "time",
        &[("thread", &std::thread::current().id()), ("ok", &true)],
        &start.elapsed(),
    );
    result
}
