#[derive(Debug, Clone)]
pub struct Part {
    pub code: String,
    pub weight: f64,
    pub count: u32,
    pub inside: Vec<Part>,
}

impl Part {
    pub fn total_weight(&self) -> f64 {
        f64::from(self.count)
            * (self.weight + self.inside.iter().map(Self::total_weight).sum::<f64>())
    }
    pub fn depth(&self) -> usize {
        1 + self.inside.iter().map(|p| p.depth()).max().unwrap_or(0)
    }
    pub fn flatten(&self) -> Vec<(&str, u32)> {
        let mut all = vec![(self.code.as_str(), self.count)];
        for part in &self.inside {
            all.extend(
                part.flatten()
                    .into_iter()
                    .map(|(code, n)| (code, n * self.count)),
            );
        }
        all
    }
}

pub fn heaviest(parts: &[Part]) -> Option<String> {
    let mut best = None;
    for part in parts {
        let better = match best {
            Some(known) => part.total_weight() > known.total_weight(),
            None => true,
        };
        if better {
            best = Some(part);
        }
    }
    best.map(|p| p.code.to_uppercase())
}

pub fn shipping_cost(parts: &[Part]) -> u32 {
    let kilos: f64 = parts.iter().map(Part::total_weight).sum();
    match kilos {
        k if k < 1.0 => 5,
        k if k < 20.0 => 5 + k as u32,
        _ => 40,
    }
}
