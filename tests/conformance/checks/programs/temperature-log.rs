use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Celsius(pub f64);

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Fahrenheit(pub f64);

impl From<Fahrenheit> for Celsius {
    fn from(Fahrenheit(f): Fahrenheit) -> Self {
        Celsius((f - 32.) / 1.8)
    }
}

impl From<Celsius> for Fahrenheit {
    fn from(c: Celsius) -> Self {
        Fahrenheit(c.0.mul_add(1.8, 32.0))
    }
}

impl fmt::Display for Celsius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(1);
        write!(f, "{:+.digits$}°C", self.0)
    }
}

#[derive(Default)]
pub struct Log {
    readings: Vec<Celsius>,
}

impl Log {
    pub fn add(&mut self, reading: impl Into<Celsius>) {
        self.readings.push(reading.into());
    }
    pub fn extremes(&self) -> Option<(Celsius, Celsius)> {
        let (&first, rest) = self.readings.split_first()?;
        Some(rest.iter().fold((first, first), |(low, high), &r| {
            (
                if r < low { r } else { low },
                if r > high { r } else { high },
            )
        }))
    }
    pub fn summary(&self) -> String {
        match self.extremes() {
            None => "no readings".into(),
            Some((low, high)) => {
                let american = Fahrenheit::from(high);
                format!("{low} to {high} ({american})")
            }
        }
    }
}
