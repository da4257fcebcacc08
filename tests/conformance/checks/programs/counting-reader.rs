use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};

pub struct Tee<R, W> {
    reader: R,
    copy: W,
    pub count: u64,
}

impl<R: Read, W: Write> Read for Tee<R, W> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        let n = self.reader.read(buf)?;
        self.copy.write_all(&buf[..n])?;
        self.count += n as u64;
        Ok(n)
    }
}

pub fn headers(input: &mut impl BufRead) -> io::Result<Vec<(String, String)>> {
    input
        .lines()
        .map_while(|line| match line {
            Ok(line) if line.is_empty() => None,
            other => Some(other),
        })
        .map(|line| {
            let line = line?;
            let (k, v) = line
                .split_once(": ")
                .ok_or_else(|| io::Error::new(ErrorKind::InvalidData, "bad header"))?;
            Ok((k.to_ascii_lowercase(), v.into()))
        })
        .collect()
}

pub fn body(input: impl Read, log: &mut Vec<u8>) -> io::Result<Vec<u8>> {
    let mut input = BufReader::new(Tee {
        reader: input,
        copy: log,
        count: 0,
    });
    let length = headers(&mut input)?
        .iter()
        .find(|(k, _)| k == "content-length")
        .map_or(Ok(0), |(_, v)| v.parse())
        .map_err(io::Error::other)?;
    let mut out = Vec::new();
    input.take(length).chain(&b"\n"[..]).read_to_end(&mut out)?;
    Ok(out)
}

pub fn tail(path: &str, bytes: i64) -> io::Result<u64> {
    let mut file = match std::fs::File::options().read(true).open(path) {
        Err(e) if e.kind() == ErrorKind::NotFound => return Ok(0),
        other => other?,
    };
    file.seek(SeekFrom::End(-bytes))?;
    io::copy(&mut file, &mut BufWriter::new(io::stdout().lock()))
}
