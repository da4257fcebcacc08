use std::fmt;

#[derive(Debug)]
pub struct Observation {
    station: String,
    pressure: u32,
    wind: Option<f32>,
}

#[derive(Debug)]
pub struct Context<E> {
    what: &'static str,
    cause: E,
}

impl<E: fmt::Display> fmt::Display for Context<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.what, self.cause)
    }
}

impl<E: std::error::Error + 'static> std::error::Error for Context<E> {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.cause)
    }
}

pub trait WithContext<T, E> {
    fn context(self, what: &'static str) -> Result<T, Context<E>>;
}

impl<T, E> WithContext<T, E> for Result<T, E> {
    fn context(self, what: &'static str) -> Result<T, Context<E>> {
        self.map_err(|cause| Context { what, cause })
    }
}

pub fn observation(line: &str) -> Result<Observation, Box<dyn std::error::Error>> {
    let mut fields = line.split(';');
    let station = fields.next().context("station")?.to_string();
    let pressure = fields
        .next()
        .unwrap_or("")
        .parse::<u32>()
        .context("pressure")?;
    let wind = match fields.next() {
        Some("-") | None => None,
        Some(text) => Some(text.parse::<f32>().context("wind")?),
    };
    Ok(Observation {
        station,
        pressure,
        wind,
    })
}

pub fn stormy(feed: &str) -> Vec<String> {
    feed.lines()
        .flat_map(observation)
        .filter(|o| o.pressure < 980 || o.wind > Some(20.0))
        .map(|o| o.station)
        .collect()
}
