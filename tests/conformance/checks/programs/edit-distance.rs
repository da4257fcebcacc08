#[derive(Debug, PartialEq)]
pub enum Edit<T> {
    Keep(T),
    Insert(T),
    Delete(T),
}

fn table<T: PartialEq>(a: &[T], b: &[T]) -> Vec<Vec<usize>> {
    let mut common = vec![vec![0; b.len() + 1]; a.len() + 1];
    for (i, x) in a.iter().enumerate().rev() {
        for (j, y) in b.iter().enumerate().rev() {
            common[i][j] = if x == y {
                common[i + 1][j + 1] + 1
            } else {
                std::cmp::max(common[i + 1][j], common[i][j + 1])
            };
        }
    }
    common
}

pub fn diff<'a, T: PartialEq>(a: &'a [T], b: &'a [T]) -> Vec<Edit<&'a T>> {
    let common = table(a, b);
    let (mut i, mut j) = (0, 0);
    let mut edits = Vec::new();
    while i < a.len() && j < b.len() {
        if a[i] == b[j] {
            edits.push(Edit::Keep(&a[i]));
            i += 1;
            j += 1;
        } else if common[i + 1][j] >= common[i][j + 1] {
            edits.push(Edit::Delete(&a[i]));
            i += 1;
        } else {
            edits.push(Edit::Insert(&b[j]));
            j += 1;
        }
    }
    edits.extend(a[i..].iter().map(Edit::Delete));
    edits.extend(b[j..].iter().map(Edit::Insert));
    edits
}

pub fn line_at(text: &str, number: u32) -> &str {
    let lines: Vec<_> = text.lines().collect();
    lines[number - 1]
}

pub fn changed(old: &str, new: &str) -> usize {
    let old: Vec<_> = old.lines().collect();
    let new: Vec<_> = new.lines().collect();
    diff(&old, &new)
        .iter()
        .filter(|e| !matches!(e, Edit::Keep(_)))
        .count()
}
