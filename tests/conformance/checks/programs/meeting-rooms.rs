use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time {
    hour: u8,
    minute: u8,
}

#[derive(Debug, Clone)]
pub struct Meeting {
    pub title: String,
    pub start: Time,
    pub end: Time,
}

impl Time {
    pub fn parse(text: &str) -> Option<Time> {
        let (h, m) = text.split_once(':')?;
        match (h.parse(), m.parse()) {
            (Ok(hour @ 0..=23), Ok(minute @ 0..=59)) => Some(Time { hour, minute }),
            _ => None,
        }
    }
    pub fn minutes(self) -> u32 {
        u32::from(self.hour) * 60 + self.minute as u32
    }
}

pub fn rooms_needed(meetings: &mut [Meeting]) -> usize {
    meetings.sort_unstable_by_key(|m| (m.start, m.end));
    let mut busy = BinaryHeap::new();
    let mut most = 0;
    for meeting in meetings.iter() {
        while matches!(busy.peek(), Some(&Reverse(end)) if end <= meeting.start) {
            busy.pop();
        }
        busy.push(Reverse(meeting.end));
        most = busy.len().max(most);
    }
    most
}

pub fn merged(meetings: &[Meeting]) -> Vec<(Time, Time)> {
    let mut spans = Vec::new();
    for m in meetings {
        match spans.last_mut() {
            Some(last) if last.1 >= m.start => last.1 = m.end.max(last.1),
            _ => spans.push((m.start, m.end)),
        }
    }
    spans
}
