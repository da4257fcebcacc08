#[derive(Debug, Clone, Copy)]
pub struct Reading {
    pub sensor: u8,
    pub at: u64,
    pub value: f64,
}

#[derive(Debug, Default)]
pub struct Summary {
    pub mean: f64,
    pub deviation: f64,
    pub median: f64,
    pub peaks: usize,
}

pub fn summarise(readings: &[Reading], sensor: u8) -> Option<Summary> {
    let mut values: Vec<_> = readings
        .iter()
        .filter(|r| r.sensor == sensor)
        .map(|r| r.value)
        .collect();
    if values.is_empty() {
        return None;
    }
    let n = values.len() as f64;
    let mean = values.iter().sum() / n;
    let peaks = values
        .windows(3)
        .filter(|w| w[1] > w[0] && w[1] > w[2])
        .count();
    let variance = values.iter().map(|v| (v - mean).powi(2)).sum::<f64>() / n;
    values.sort_by(f64::total_cmp);
    let median = match values.len() {
        len if len % 2 == 1 => values[len / 2],
        len => (values[len / 2 - 1] + values[len / 2]) / 2.0,
    };
    Some(Summary {
        mean,
        deviation: variance.sqrt(),
        median,
        peaks,
    })
}

pub fn gaps(readings: &[Reading], longest: u64) -> Vec<std::ops::Range<u64>> {
    readings
        .iter()
        .zip(readings.iter().skip(1))
        .filter_map(|(a, b)| (b.at - a.at > longest).then_some(a.at..b.at))
        .collect()
}

pub fn smooth(values: &[f64], alpha: f64) -> Vec<f64> {
    values
        .iter()
        .scan(None, |state: &mut Option<f64>, &v| {
            let next = state.map_or(v, |s| s + alpha * (v - s));
            *state = Some(next);
            Some(next)
        })
        .collect()
}
