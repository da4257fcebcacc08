use std::collections::HashMap;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Sku {
    family: String,
    size: u8,
}

#[derive(Debug)]
pub enum Movement {
    Received(Sku, u32),
    Sold(Sku, u32),
    Counted { sku: Sku, actual: u32 },
}

#[derive(Debug)]
pub struct Shortage {
    pub sku: Sku,
    pub missing: u32,
}

pub struct Stock {
    levels: HashMap<Sku, u32>,
    log: Vec<String>,
}

impl Stock {
    pub fn new() -> Stock {
        Stock {
            levels: HashMap::new(),
            log: Vec::new(),
        }
    }
    fn level(&mut self, sku: &Sku) -> &mut u32 {
        self.levels.entry(sku.clone()).or_insert(0)
    }
    pub fn apply(&mut self, movement: &Movement) -> Result<(), Shortage> {
        self.log.push(format!("{movement:?}"));
        match movement {
            Movement::Received(sku, n) => *self.level(sku) += n,
            Movement::Sold(sku, n) => {
                let level = self.level(sku);
                *level = level.checked_sub(*n).ok_or_else(|| Shortage {
                    sku: sku.clone(),
                    missing: n - *level,
                })?;
            }
            &Movement::Counted { ref sku, actual } => *self.level(sku) = actual,
        }
        Ok(())
    }
    pub fn low(&self, below: u32) -> Vec<(&str, u8)> {
        let mut low: Vec<_> = self
            .levels
            .iter()
            .filter(|(_, &n)| n < below)
            .map(|(s, _)| (&s.family[..], s.size))
            .collect();
        low.sort();
        low
    }
}
