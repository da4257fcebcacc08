use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Between,
    Word,
    Quoted(char),
    Escaped,
}

pub fn split(line: &str) -> Result<Vec<String>, &'static str> {
    let (mut words, mut word, mut mode) = (vec![], String::new(), Mode::Between);
    for c in line.chars().chain([' ']) {
        mode = match (mode, c) {
            (Mode::Between, ' ') => Mode::Between,
            (Mode::Word, ' ') => {
                words.push(std::mem::take(&mut word));
                Mode::Between
            }
            (Mode::Quoted(q), c) if c == q => Mode::Word,
            (Mode::Between | Mode::Word, q @ ('"' | '\'')) => Mode::Quoted(q),
            (Mode::Between | Mode::Word, '\\') => Mode::Escaped,
            (m @ Mode::Quoted(_), c) => {
                word.push(c);
                m
            }
            (_, c) => {
                word.push(c);
                Mode::Word
            }
        };
    }
    (mode == Mode::Between).then_some(words).ok_or("unfinished")
}

pub fn normalise(path: impl AsRef<Path>) -> PathBuf {
    let mut parts = Vec::new();
    for part in path.as_ref().components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => {
                parts.pop();
            }
            other => parts.push(other),
        }
    }
    parts.iter().collect()
}

pub fn which(name: &str) -> Option<PathBuf> {
    let path: OsString = std::env::var_os("PATH")?;
    std::env::split_paths(&path)
        .map(|dir| normalise(dir.join(name)))
        .find(|p| p.exists())
}

pub fn run(line: &str) -> Result<String, Box<dyn std::error::Error>> {
    let words = split(line)?;
    let (program, args) = words.split_first().ok_or("empty")?;
    let output = Command::new(which(program).unwrap_or_else(|| program.into()))
        .args(args)
        .stdin(Stdio::null())
        .output()?;
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
