use itertools::Itertools;

pub fn distinct(readings: Vec<(String, f64)>) -> usize {
    readings.into_iter().unique().count()
}

pub fn merged(a: Vec<u8>, b: Vec<u16>) {
    let _ = a.into_iter().interleave(b);
}
