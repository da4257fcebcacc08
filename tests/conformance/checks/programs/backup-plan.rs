use std::collections::HashMap;
use std::path::{Path, PathBuf};

#[derive(Debug, Clone, PartialEq)]
pub struct Stamp {
    pub size: u64,
    pub modified: u64,
}

#[derive(Debug, PartialEq)]
pub enum Step {
    Copy(PathBuf),
    Delete(PathBuf),
}

pub type Listing = HashMap<PathBuf, Stamp>;

fn is_hidden(path: &Path) -> bool {
    path.iter()
        .any(|part| part.to_str().is_some_and(|p| p.starts_with('.')))
}

pub fn plan(source: &Listing, target: &Listing) -> Vec<Step> {
    let copies = source
        .iter()
        .filter(|&(path, stamp)| !is_hidden(path) && target.get(path) != Some(stamp))
        .map(|(path, _)| Step::Copy(path.clone()));
    let deletions = target.keys().filter(|p| !source.contains_key(*p)).cloned();
    copies.chain(deletions).collect()
}

pub fn bytes_to_copy(steps: &[Step], source: &Listing) -> u64 {
    steps
        .iter()
        .map(|step| match step {
            Step::Copy(path) => source[path].size,
            Step::Delete(_) => 0,
        })
        .sum()
}

pub fn describe(step: &Step, root: &Path) -> String {
    let (verb, path) = match step {
        Step::Copy(p) => ("copy", p),
        Step::Delete(p) => ("delete", p),
    };
    format!(
        "{verb} {}",
        path.strip_prefix(root).unwrap_or(path).display()
    )
}
