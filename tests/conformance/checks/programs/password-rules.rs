#[derive(Debug, PartialEq)]
pub enum Weakness {
    Short(usize),
    Lacks(&'static str),
    Repeats(char),
}

const CLASSES: [(&str, fn(&char) -> bool); 3] = [
    ("digit", char::is_ascii_digit),
    ("capital", char::is_ascii_uppercase),
    ("symbol", |c| c.is_ascii_punctuation()),
];

pub fn weaknesses(password: &str) -> Vec<Weakness> {
    let chars: Vec<char> = password.chars().collect();
    let mut found = Vec::new();
    if chars.len() < 12 {
        found.push(Weakness::Short(12 - chars.len()));
    }
    for (name, test) in CLASSES {
        if !chars.iter().any(test) {
            found.push(Weakness::Lacks(name));
        }
    }
    found.extend(
        chars
            .windows(3)
            .find(|w| w[0] == w[1] && w[1] == w[2])
            .map(|w| Weakness::Repeats(w[0])),
    );
    found
}

pub fn entropy(password: &str) -> f64 {
    let mut alphabet = 26.0;
    for (_, test) in CLASSES {
        if password.chars().any(|c| test(&c)) {
            alphabet += 20.0;
        }
    }
    alphabet.log2() * password.len() as f64
}

pub fn advice(password: &str) -> Option<String> {
    let first = weaknesses(password).into_iter().next()?;
    Some(match first {
        Weakness::Short(1) => "add a character".into(),
        Weakness::Short(n) => format!("add {n} characters"),
        Weakness::Lacks(class) => ["add a", class].join(" "),
        Weakness::Repeats(c) => format!("{c:?} repeats"),
    })
}
