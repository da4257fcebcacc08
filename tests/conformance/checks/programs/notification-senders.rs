use std::fmt::Debug;

#[derive(Debug, Clone)]
pub struct Notice {
    pub to: String,
    pub body: String,
}

pub trait Channel {
    type Error: Debug;
    fn deliver(&mut self, notice: &Notice) -> Result<(), Self::Error>;
}

pub struct Console<W>(pub W);

impl<W: std::io::Write> Channel for Console<W> {
    type Error = std::io::Error;
    fn deliver(&mut self, Notice { to, body }: &Notice) -> std::io::Result<()> {
        writeln!(self.0, "[{to}] {body}")
    }
}

#[derive(Default)]
pub struct Outbox {
    sent: Vec<Notice>,
}

impl Channel for Outbox {
    type Error = std::convert::Infallible;
    fn deliver(&mut self, notice: &Notice) -> Result<(), Self::Error> {
        self.sent.push(notice.to_owned());
        Ok(())
    }
}

pub struct Fallback<A, B>(pub A, pub B);

impl<A: Channel, B: Channel> Channel for Fallback<A, B> {
    type Error = (A::Error, B::Error);
    fn deliver(&mut self, notice: &Notice) -> Result<(), Self::Error> {
        self.0
            .deliver(notice)
            .or_else(|a| self.1.deliver(notice).map_err(|b| (a, b)))
    }
}

pub fn broadcast(notice: &Notice) -> usize {
    let mut channels: Vec<Box<dyn Channel<Error = std::io::Error>>> = Vec::new();
    channels.push(Box::new(Console(std::io::stdout())));
    channels.push(Box::new(Outbox::default()));
    channels
        .iter_mut()
        .filter_map(|c| c.deliver(notice).ok())
        .count()
}
