use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub enum Event<'a> {
    Open {
        name: &'a str,
        attributes: Vec<(&'a str, Cow<'a, str>)>,
    },
    Close(&'a str),
    Text(Cow<'a, str>),
}

fn unescape(text: &str) -> Cow<str> {
    let mut text = Cow::from(text);
    for (entity, c) in [("&lt;", "<"), ("&amp;", "&")] {
        if text.contains(entity) {
            *text.to_mut() = text.replace(entity, c);
        }
    }
    text
}

pub fn events(source: &str) -> impl Iterator<Item = Event> {
    source
        .split('<')
        .skip(1)
        .filter_map(|piece| piece.split_once('>'))
        .flat_map(|(tag, text)| {
            let tag = tag.strip_prefix('/').map(Event::Close).unwrap_or_else(|| {
                let mut words = tag.split_whitespace();
                Event::Open {
                    name: words.next().unwrap_or_default(),
                    attributes: words
                        .flat_map(|w| w.split_once('='))
                        .map(|(k, v)| (k, unescape(v.trim_matches(&['"', '\''][..]))))
                        .collect(),
                }
            });
            let text = (!text.trim().is_empty()).then(|| Event::Text(unescape(text)));
            [Some(tag), text].into_iter().flatten()
        })
}

pub fn check(source: &str) -> Result<usize, String> {
    let mut open = Vec::new();
    let mut deepest = 0;
    for event in events(source) {
        match event {
            Event::Open { name, .. } => open.push(name),
            Event::Close(name) if open.pop() != Some(name) => {
                return Err("stray ".to_owned() + name)
            }
            _ => {}
        }
        deepest = usize::max(deepest, open.len());
    }
    open.last()
        .map_or(Ok(deepest), |name| Err(format!("{name} is open")))
}

pub fn links(source: &str) -> Vec<String> {
    events(source)
        .filter_map(|e| match e {
            Event::Open {
                name: "a",
                attributes,
            } => attributes.into_iter().find(|a| a.0 == "href"),
            _ => None,
        })
        .map(|(_, value)| value.into_owned())
        .collect()
}
