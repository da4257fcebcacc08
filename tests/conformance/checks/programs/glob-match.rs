#[derive(Debug, Clone, PartialEq)]
enum Part {
    Literal(char),
    Any,
    Star,
    Class {
        negated: bool,
        ranges: Vec<std::ops::RangeInclusive<char>>,
    },
}

#[derive(Debug)]
pub struct Glob(Vec<Part>);

impl std::str::FromStr for Glob {
    type Err = Box<dyn std::error::Error>;
    fn from_str(pattern: &str) -> Result<Self, Self::Err> {
        let chars: Vec<char> = pattern.chars().collect();
        let mut rest = chars.as_slice();
        let mut parts = Vec::new();
        while let [first, tail @ ..] = rest {
            rest = tail;
            parts.push(match first {
                '?' => Part::Any,
                '*' => Part::Star,
                '[' => {
                    let end = tail
                        .iter()
                        .position(|&c| c == ']')
                        .ok_or_else(|| format!("unclosed class in {pattern:?}"))?;
                    rest = &tail[end + 1..];
                    class(&tail[..end])
                }
                c => Part::Literal(*c),
            });
        }
        parts.dedup_by(|a, b| *a == Part::Star && a == b);
        Ok(Self(parts))
    }
}

fn class(mut body: &[char]) -> Part {
    let negated = body.strip_prefix(&['!']).map(|rest| body = rest).is_some();
    let mut ranges = vec![];
    loop {
        body = match *body {
            [from, '-', to, ref rest @ ..] => {
                ranges.push(from..=to);
                rest
            }
            [one, ref rest @ ..] => {
                ranges.push(one..=one);
                rest
            }
            [] => return Part::Class { negated, ranges },
        }
    }
}

fn matches(parts: &[Part], text: &str) -> bool {
    let mut chars = text.chars();
    match (parts.split_first(), chars.next()) {
        (None, c) => c.is_none(),
        (Some((Part::Star, rest)), c) => {
            matches(rest, text) || c.is_some() && matches(parts, chars.as_str())
        }
        (Some(_), None) => false,
        (Some((part, rest)), Some(c)) => {
            let fits = match part {
                Part::Literal(l) => l == &c,
                Part::Class { negated, ranges } => negated ^ ranges.iter().any(|r| r.contains(&c)),
                _ => true,
            };
            fits && matches(rest, chars.as_str())
        }
    }
}

impl Glob {
    pub fn select<'a, P: AsRef<std::path::Path> + 'a>(
        &'a self,
        paths: &'a [P],
    ) -> impl DoubleEndedIterator<Item = &'a str> {
        paths
            .iter()
            .filter_map(|p| p.as_ref().to_str())
            .filter(|p| matches(&self.0, p))
    }
}
