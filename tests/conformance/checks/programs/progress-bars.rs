use std::io::Write;

pub trait Observer {
    fn advanced(&mut self, done: usize, total: Option<usize>);
}

pub struct Bar<W>(pub W);

impl<W: Write> Observer for Bar<W> {
    fn advanced(&mut self, done: usize, total: Option<usize>) {
        let line = match total {
            Some(total) => format!("[{:<20}]", "=".repeat(done * 20 / total.max(1))),
            None => ["|", "/", "-"][done % 3].to_string(),
        };
        self.0
            .write_all(line.as_bytes())
            .and_then(|_| self.0.flush())
            .ok();
    }
}

impl Observer for () {
    fn advanced(&mut self, _: usize, _: Option<usize>) {}
}

pub struct Watched<I, O> {
    inner: I,
    observer: O,
    done: usize,
}

impl<I: Iterator, O: Observer> Iterator for Watched<I, O> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        let item = self.inner.next()?;
        self.done += 1;
        let total = self.inner.size_hint().1.map(|left| left + self.done);
        self.observer.advanced(self.done, total);
        Some(item)
    }
}

pub fn watched<I: IntoIterator, O: Observer>(items: I, observer: O) -> Watched<I::IntoIter, O> {
    Watched {
        inner: items.into_iter(),
        observer,
        done: 0,
    }
}

pub fn total_size(files: &[(String, u64)], quiet: bool) -> u64 {
    if quiet {
        return watched(files, Default::default()).map(|f| f.1).sum();
    }
    watched(files, Bar(std::io::stderr()))
        .map(|(_, size)| size)
        .sum()
}
