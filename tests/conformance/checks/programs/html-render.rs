use std::fmt::{Display, Write};

pub trait Render {
    fn render(&self, out: &mut String);
    fn rendered(&self) -> String {
        let mut out = String::new();
        self.render(&mut out);
        out
    }
}

pub struct Escaped<T>(pub T);

pub struct Element {
    tag: &'static str,
    attributes: Vec<(&'static str, String)>,
    children: Vec<Box<dyn Render>>,
}

impl<T: Display> Render for T {
    fn render(&self, out: &mut String) {
        for c in self.to_string().chars() {
            match c {
                '<' => out.push_str("&lt;"),
                '&' => out.push_str("&amp;"),
                c => out.push(c),
            }
        }
    }
}

impl<R: Render> Render for Vec<R> {
    fn render(&self, out: &mut String) {
        for item in self {
            item.render(out);
        }
    }
}

impl Render for Element {
    fn render(&self, out: &mut String) {
        write!(out, "<{}", self.tag).unwrap();
        for (key, value) in &self.attributes {
            write!(out, " {key}={value:?}").unwrap();
        }
        out.push('>');
        self.children.iter().for_each(|c| c.render(out));
        let _ = write!(out, "</{tag}>", tag = self.tag);
    }
}

impl Element {
    pub fn new(tag: &'static str) -> Self {
        Element {
            tag,
            attributes: vec![],
            children: vec![],
        }
    }
    pub fn child(mut self, child: impl Render + 'static) -> Self {
        self.children.push(Box::new(child));
        self
    }
}

pub fn page() -> String {
    Element::new("body").child(Element::new("hr")).rendered()
}
