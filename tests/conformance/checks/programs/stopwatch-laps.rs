use std::fmt;
use std::time::{Duration, Instant};

#[derive(Debug)]
pub struct Lap {
    pub label: &'static str,
    pub took: Duration,
}

pub struct Stopwatch {
    last: Instant,
    laps: Vec<Lap>,
}

impl Stopwatch {
    pub fn start() -> Self {
        Stopwatch {
            last: Instant::now(),
            laps: Vec::new(),
        }
    }
    pub fn lap(&mut self, label: &'static str) {
        let now = Instant::now();
        self.laps.push(Lap {
            label,
            took: now.duration_since(std::mem::replace(&mut self.last, now)),
        });
    }
    pub fn slowest(&self) -> Option<&Lap> {
        self.laps.iter().max_by_key(|lap| lap.took)
    }
    pub fn shares(&self) -> Vec<f64> {
        let total = self.laps.iter().map(|l| l.took).sum::<Duration>();
        self.laps
            .iter()
            .map(|l| l.took.div_duration_f64(total))
            .collect()
    }
}

impl fmt::Display for Stopwatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut widest = 0;
        for (lap, share) in self.laps.iter().zip(self.shares()) {
            let indent = widest.saturating_sub(lap.label.len());
            widest = lap.label.len();
            writeln!(
                f,
                "{:indent$}{} {:?} {}",
                "",
                lap.label,
                lap.took,
                "*".repeat((share * 20.0) as usize)
            )?;
        }
        Ok(())
    }
}
