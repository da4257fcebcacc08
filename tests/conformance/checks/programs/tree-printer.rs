use std::io::{self, Write};

pub enum Entry {
    File { name: String, size: u64 },
    Folder { name: String, entries: Vec<Entry> },
}

impl Entry {
    pub fn name(&self) -> &str {
        let (Entry::File { name, .. } | Entry::Folder { name, .. }) = self;
        name
    }
    pub fn size(&self) -> u64 {
        match self {
            Entry::File { size, .. } => *size,
            Entry::Folder { entries, .. } => entries.iter().map(Entry::size).sum(),
        }
    }
    pub fn children(&self) -> impl Iterator<Item = &Entry> {
        match self {
            Entry::Folder { entries, .. } => entries.iter(),
            Entry::File { .. } => std::iter::empty(),
        }
    }
    pub fn print(&self, depth: usize, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "{}{} {}",
            "  ".repeat(depth),
            self.name(),
            human(self.size())
        )?;
        for child in self.children() {
            child.print(depth + 1, out)?;
        }
        out.flush()
    }
}

fn human(size: u64) -> String {
    let mut value = size as f64;
    for unit in ["B", "kB", "MB"] {
        if value < 1000.0 {
            return format!("{value:.1}{unit}");
        }
        value /= 1e3;
    }
    format!("{value:.1}GB")
}

pub fn scan(path: &std::path::Path) -> io::Result<Entry> {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    if path.is_file() {
        return Ok(Entry::File {
            name,
            size: path.metadata()?.len(),
        });
    }
    let entries = path
        .read_dir()?
        .map(|e| scan(&e?.path()))
        .collect::<io::Result<_>>()?;
    Ok(Entry::Folder { name, entries })
}
