use std::collections::HashMap;

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Record {
    won: u32,
    drawn: u32,
    lost: u32,
    goals: i32,
}

impl Record {
    pub fn points(&self) -> u32 {
        3 * self.won + self.drawn
    }
    fn add(&mut self, scored: i32, conceded: i32) {
        self.goals += scored - conceded;
        *match (scored - conceded).signum() {
            1 => &mut self.won,
            0 => &mut self.drawn,
            _ => &mut self.lost,
        } += 1;
    }
}

fn result(line: &str) -> Option<[(&str, i32); 2]> {
    let mut words = line.split_whitespace();
    let (home, score, away) = (words.next()?, words.next()?, words.next()?);
    let (a, b) = score.split_once('-')?;
    Some([(home, a.parse().ok()?), (away, b.parse().ok()?)])
}

pub fn table(results: &str) -> Vec<(String, Record)> {
    let mut records: HashMap<String, Record> = HashMap::new();
    for [(home, a), (away, b)] in results.lines().filter_map(result) {
        records.entry(home.into()).or_default().add(a, b);
        records.entry(away.into()).or_default().add(b, a);
    }
    let mut rows: Vec<_> = records.into_iter().collect();
    rows.sort();
    rows.reverse();
    rows
}

pub fn leader(results: &str) -> Option<String> {
    table(results)
        .into_iter()
        .next()
        .map(|(name, record)| format!("{name} ({})", record.points()))
}

pub fn unbeaten(results: &str) -> usize {
    table(results).iter().filter(|row| row.1.lost == 0).count()
}
