use std::collections::HashMap;

pub trait Pretty {
    fn pretty(self) -> String;
}

impl Pretty for &i32 {
    fn pretty(self) -> String {
        self.to_string()
    }
}

impl Pretty for &String {
    fn pretty(self) -> String {
        format!("'{}'", self.escape_default())
    }
}

impl<'a, T> Pretty for &'a Vec<T>
where
    &'a T: Pretty,
{
    fn pretty(self) -> String {
        let parts: Vec<String> = self.iter().map(|item| item.pretty()).collect();
        format!("[{}]", parts.join(", "))
    }
}

pub fn show<'a, T>(label: &str, value: &'a T) -> String
where
    &'a T: Pretty,
{
    let mut line = String::with_capacity(64);
    line.push_str(label);
    line.push_str(": ");
    line.push_str(&value.pretty());
    line
}

pub struct Scores {
    by_player: HashMap<String, Vec<i32>>,
}

impl Scores {
    pub fn record(&mut self, player: &str, score: i32) {
        match self.by_player.get_mut(player) {
            Some(scores) => scores.push(score),
            None => {
                self.by_player.insert(player.to_owned(), vec![score]);
            }
        }
    }
    pub fn report(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (player, scores) in &self.by_player {
            lines.push(show(player, scores));
        }
        lines.sort_unstable();
        lines
    }
}
