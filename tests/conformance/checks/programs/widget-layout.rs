#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Size {
    pub width: u16,
    pub height: u16,
}

pub trait Widget {
    fn size(&self) -> Size;
    fn draw(&self) -> Vec<String>;
    fn boxed(self) -> Box<dyn Widget>
    where
        Self: Sized + 'static,
    {
        Box::new(self)
    }
}

pub struct Label(pub String);
pub struct Border<W>(pub W);
pub struct Stack(pub Vec<Box<dyn Widget>>);

impl Widget for Label {
    fn size(&self) -> Size {
        Size {
            width: self.0.chars().count() as u16,
            height: 1,
        }
    }
    fn draw(&self) -> Vec<String> {
        vec![self.0.clone()]
    }
}

impl<W: Widget> Widget for Border<W> {
    fn size(&self) -> Size {
        let Size { width, height } = self.0.size();
        Size {
            width: width + 2,
            height: height + 2,
        }
    }
    fn draw(&self) -> Vec<String> {
        let width = self.0.size().width.into();
        let edge = || Some("#".repeat(width + 2)).into_iter();
        edge()
            .chain(self.0.draw().iter().map(|l| format!("#{l:width$}#")))
            .chain(edge())
            .collect()
    }
}

impl Widget for Stack {
    fn size(&self) -> Size {
        self.0
            .iter()
            .map(|w| w.size())
            .fold(Size::default(), |a, b| Size {
                width: a.width.max(b.width),
                height: a.height + b.height,
            })
    }
    fn draw(&self) -> Vec<String> {
        self.0.iter().flat_map(|w| w.draw()).collect()
    }
}

pub fn dialog(title: &str, options: &[&str]) -> String {
    let mut rows = vec![Border(Label(title.into())).boxed()];
    rows.extend(options.iter().map(|&o| Label(o.into()).boxed()));
    let body = Stack(rows).boxed();
    Border(body).draw().join("\n")
}
