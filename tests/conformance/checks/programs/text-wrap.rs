use std::borrow::Cow;

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
    Centre,
}

pub fn expand_tabs(line: &str) -> Cow<'_, str> {
    if line.contains('\t') {
        line.replace('\t', "    ").into()
    } else {
        Cow::Borrowed(line)
    }
}

pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_whitespace() {
        let current = lines.last_mut().unwrap();
        match current.chars().count() {
            0 => current.push_str(word),
            used if used + 1 + word.len() <= width => {
                current.push(' ');
                *current += word;
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

pub fn pad(line: &str, width: usize, align: Align) -> String {
    match align {
        Align::Left => format!("{line:<width$}"),
        Align::Right => format!("{:>1$}", line, width),
        Align::Centre => format!("{line:^width$}"),
    }
}

pub fn title_case(text: &str) -> String {
    text.split_inclusive([' ', '-'])
        .flat_map(|word| {
            let mut chars = word.chars();
            let first = chars.next().into_iter().flat_map(char::to_uppercase);
            first.chain(chars.flat_map(|c| c.to_lowercase()))
        })
        .collect()
}

pub fn boxed(text: &str, width: usize) -> String {
    let rule = ["+", &"-".repeat(width), "+"].concat();
    let body = wrap(&expand_tabs(text), width)
        .iter()
        .map(|l| "|".to_string() + &pad(l, width, Align::Centre) + "|")
        .collect::<Vec<_>>()
        .join("\n");
    [rule.clone(), body, rule].join("\n")
}
