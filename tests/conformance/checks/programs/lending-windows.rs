pub trait Lending {
    type Item<'a>
    where
        Self: 'a;
    fn next<'a>(&'a mut self) -> Option<Self::Item<'a>>;
    fn count(mut self) -> usize
    where
        Self: Sized,
    {
        let mut n = 0;
        while self.next().is_some() {
            n += 1;
        }
        n
    }
}

pub struct WindowsMut<'s, T> {
    slice: &'s mut [T],
    size: usize,
    at: usize,
}

impl<'s, T> Lending for WindowsMut<'s, T> {
    type Item<'a>
        = &'a mut [T]
    where
        Self: 'a;
    fn next<'a>(&'a mut self) -> Option<&'a mut [T]> {
        self.at += 1;
        self.slice.get_mut(self.at - 1..)?.get_mut(..self.size)
    }
}

pub struct Lines<R> {
    reader: R,
    buffer: String,
}

impl<R: std::io::BufRead> Lending for Lines<R> {
    type Item<'a>
        = std::io::Result<&'a str>
    where
        R: 'a;
    fn next(&mut self) -> Option<Self::Item<'_>> {
        self.buffer.clear();
        match self.reader.read_line(&mut self.buffer) {
            Ok(0) => None,
            Ok(_) => Some(Ok(self.buffer.trim_end())),
            Err(e) => Some(Err(e)),
        }
    }
}

pub fn prefix_sums(values: &mut [u64]) {
    let mut windows = WindowsMut {
        slice: values,
        size: 2,
        at: 0,
    };
    while let Some([previous, current]) = windows.next() {
        *current += *previous;
    }
}

pub fn line_count(text: &str) -> usize {
    Lines {
        reader: std::io::Cursor::new(text),
        buffer: String::default(),
    }
    .count()
}
