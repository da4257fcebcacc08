use std::collections::HashMap;
use std::sync::mpsc::{channel, Receiver, SendError, Sender};
use std::thread;

pub enum Message {
    Join { name: String, inbox: Sender<String> },
    Say(String, String),
    Count(Sender<usize>),
    Stop,
}

pub trait Actor: Sized + Send + 'static {
    type Message: Send;
    fn handle(&mut self, message: Self::Message) -> std::ops::ControlFlow<()>;
    fn start(mut self) -> Sender<Self::Message> {
        let (tx, rx) = channel();
        thread::spawn(move || rx.iter().try_for_each(|m| self.handle(m)));
        tx
    }
}

#[derive(Default)]
pub struct Room {
    members: HashMap<String, Sender<String>>,
}

impl Actor for Room {
    type Message = Message;
    fn handle(&mut self, message: Message) -> std::ops::ControlFlow<()> {
        use std::ops::ControlFlow::*;
        match message {
            Message::Join { name, inbox } => {
                self.members.insert(name, inbox);
            }
            Message::Say(from, text) => self.members.retain(|name, inbox| {
                *name == from || inbox.send(format!("{from}: {text}")).is_ok()
            }),
            Message::Count(reply) => reply.send(self.members.len()).unwrap_or(()),
            Message::Stop => return Break(()),
        }
        Continue(())
    }
}

pub fn join(room: &Sender<Message>, name: &str) -> Result<Receiver<String>, SendError<Message>> {
    let (inbox, messages) = channel();
    room.send(Message::Join { name: name, inbox })?;
    Ok(messages)
}

pub fn count() -> Option<usize> {
    let room = Room::default().start();
    let _ann = join(&room, "ann").ok()?;
    let (reply, answer) = channel();
    room.send(Message::Count(reply)).ok()?;
    answer.recv().ok()
}
