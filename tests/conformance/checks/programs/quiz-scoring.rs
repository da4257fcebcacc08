use std::collections::HashMap;

pub trait Question {
    type Answer;
    fn prompt(&self) -> String;
    fn score(&self, answer: &Self::Answer) -> f32;
}

pub struct Choice {
    text: String,
    right: usize,
}

pub struct Estimate {
    text: String,
    truth: f32,
}

impl Question for Choice {
    type Answer = usize;
    fn prompt(&self) -> String {
        self.text.clone()
    }
    fn score(&self, answer: &usize) -> f32 {
        (*answer == self.right).into()
    }
}

impl Question for Estimate {
    type Answer = f32;
    fn prompt(&self) -> String {
        format!("about {}", self.text)
    }
    fn score(&self, answer: &f32) -> f32 {
        1.0 - ((answer - self.truth) / self.truth).abs().min(1.0)
    }
}

pub trait Marked {
    fn mark(&self, typed: &str) -> Option<f32>;
}

impl<Q: Question> Marked for Q {
    fn mark(&self, typed: &str) -> Option<f32> {
        let answer: Q::Answer = typed.trim().parse().ok()?;
        Some(self.score(&answer))
    }
}

pub fn results(
    quiz: &[Box<dyn Marked>],
    sheets: &HashMap<String, Vec<String>>,
) -> Vec<(String, f32)> {
    sheets
        .iter()
        .map(|(name, answers)| {
            (
                name.clone(),
                quiz.iter()
                    .zip(answers)
                    .filter_map(|(q, a)| q.mark(a))
                    .sum(),
            )
        })
        .collect()
}
