use std::fmt::{self, Display, Formatter};

#[derive(Debug, PartialEq)]
pub enum Block<'a> {
    Heading(usize, &'a str),
    Code {
        language: Option<&'a str>,
        lines: Vec<&'a str>,
    },
    List(Vec<&'a str>),
    Paragraph(String),
}

pub fn blocks(text: &str) -> Vec<Block<'_>> {
    let mut out: Vec<Block> = Vec::new();
    let mut lines = text.lines();
    let mut gap = true;
    while let Some(line) = lines.next() {
        let hashes = line.bytes().take_while(|b| b == &b'#').count();
        if let Some(language) = line.strip_prefix("```") {
            out.push(Block::Code {
                language: Some(language).filter(|l| !l.is_empty()),
                lines: (&mut lines).take_while(|l| *l != "```").collect(),
            });
        } else if (1..=6).contains(&hashes) {
            out.push(Block::Heading(hashes, line[hashes..].trim()));
        } else {
            match (line.strip_prefix("- "), out.last_mut()) {
                (Some(item), Some(Block::List(items))) => items.push(item),
                (Some(item), _) => out.push(Block::List(vec![item])),
                _ if line.is_empty() => (),
                (None, Some(Block::Paragraph(text))) if !gap => text.extend([" ", line]),
                (None, _) => out.push(Block::Paragraph(line.into())),
            }
        }
        gap = line.is_empty();
    }
    out
}

struct Tag<'t, D>(&'t str, D);

impl<D: Display> Display for Tag<'_, D> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "<{0}>{1}</{0}>", self.0, self.1)
    }
}

impl Display for Block<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Block::Heading(level, text) => Tag(&format!("h{level}"), text).fmt(f),
            Block::Code { lines, .. } => Tag("pre", Tag("code", lines.join("\n"))).fmt(f),
            Block::List(items) => Tag(
                "ul",
                items
                    .iter()
                    .map(|i| Tag("li", i).to_string())
                    .collect::<String>(),
            )
            .fmt(f),
            Block::Paragraph(text) => f.write_fmt(format_args!("{}", Tag("p", text))),
        }
    }
}
