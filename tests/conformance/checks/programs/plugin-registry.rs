use std::any::Any;
use std::collections::HashMap;

pub trait Plugin: Any {
    fn name(&self) -> &'static str;
    fn apply(&mut self, line: String) -> String;
    fn priority(&self) -> i32 {
        0
    }
    fn as_any(&self) -> &dyn Any;
}

pub struct Upper;

#[derive(Default)]
pub struct Numbered {
    seen: usize,
}

impl Plugin for Upper {
    fn name(&self) -> &'static str {
        "upper"
    }
    fn apply(&mut self, line: String) -> String {
        line.to_uppercase()
    }
    fn as_any(&self) -> &dyn Any {
        self
    }
}

impl Plugin for Numbered {
    fn name(&self) -> &'static str {
        "numbered"
    }
    fn apply(&mut self, line: String) -> String {
        self.seen += 1;
        format!("{:>4} {line}", self.seen)
    }
    fn priority(&self) -> i32 {
        -1
    }
    fn as_any(&self) -> &dyn Any {
        self
    }
}

pub fn by_name(name: &str) -> Option<Box<dyn Plugin>> {
    let plugin = match name {
        "upper" => Box::new(Upper),
        "numbered" => Box::new(Numbered::default()),
        _ => return None,
    };
    Some(plugin)
}

#[derive(Default)]
pub struct Registry {
    plugins: HashMap<&'static str, Box<dyn Plugin>>,
}

impl Registry {
    pub fn add(&mut self, plugin: Box<dyn Plugin>) {
        self.plugins.insert(plugin.name(), plugin);
    }
    pub fn get<P: Plugin>(&self) -> Option<&P> {
        self.plugins
            .values()
            .find_map(|p| p.as_any().downcast_ref())
    }
    pub fn run(&mut self, line: &str) -> String {
        let mut order: Vec<_> = self.plugins.values_mut().collect();
        order.sort_by_key(|p| std::cmp::Reverse(p.priority()));
        order
            .into_iter()
            .fold(line.to_owned(), |text, p| p.apply(text))
    }
}
