use std::collections::HashMap;

#[derive(Debug, Clone)]
pub enum Event {
    Key(char),
    Click { x: i32, y: i32 },
    Resize(u32, u32),
    Quit,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Token(usize);

#[derive(Default)]
pub struct Bus {
    next: usize,
    listeners: HashMap<Token, Box<dyn FnMut(&Event) -> bool>>,
}

impl Bus {
    pub fn listen<F: FnMut(&Event) -> bool + 'static>(&mut self, listener: F) -> Token {
        self.next += 1;
        let token = Token(self.next);
        self.listeners.insert(token, Box::new(listener));
        token
    }
    pub fn emit(&mut self, event: Event) {
        self.listeners.retain(|_, listener| listener(&event));
    }
    pub fn forget(&mut self, token: Token) -> bool {
        self.listeners.remove(&token).is_some()
    }
}

fn until_quit(event: Event) -> bool {
    !matches!(event, Event::Quit)
}

pub fn wire(bus: &mut Bus) -> [Token; 2] {
    let mut typed = String::new();
    let keys = bus.listen(move |event| {
        match *event {
            Event::Key(c) if c.is_alphanumeric() => typed.push(c),
            Event::Click { x, y } if x < 0 || y < 0 => typed.clear(),
            Event::Resize(w, h) => println!("{}", w * h),
            _ => {}
        }
        typed.len() < 80
    });
    let quit = bus.listen(until_quit);
    [keys, quit]
}
