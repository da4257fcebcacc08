use std::cmp::Ordering;

pub trait Sorter {
    fn sort_by<T: Clone, F: FnMut(&T, &T) -> Ordering>(items: &mut [T], compare: &mut F);
    fn is_stable() -> bool;
}

pub struct Insertion;
pub struct Merge;

impl Sorter for Insertion {
    fn sort_by<T: Clone, F: FnMut(&T, &T) -> Ordering>(items: &mut [T], compare: &mut F) {
        for i in 1..items.len() {
            let at = items[..i].partition_point(|x| compare(x, &items[i]).is_le());
            items[at..=i].rotate_right(1);
        }
    }
    fn is_stable() -> bool {
        true
    }
}

impl Sorter for Merge {
    fn sort_by<T: Clone, F: FnMut(&T, &T) -> Ordering>(items: &mut [T], compare: &mut F) {
        if items.len() < 8 {
            return Insertion::sort_by(items, compare);
        }
        let (left, right) = items.split_at_mut(items.len() / 2);
        Self::sort_by(left, compare);
        Self::sort_by(right, compare);
        let (mut a, mut b) = (
            left.to_vec().into_iter().peekable(),
            right.to_vec().into_iter().peekable(),
        );
        for slot in items {
            let side = match (a.peek(), b.peek()) {
                (Some(x), Some(y)) if compare(x, y) == Ordering::Greater => &mut b,
                (Some(_), _) => &mut a,
                _ => &mut b,
            };
            *slot = side.next().unwrap();
        }
    }
    fn is_stable() -> bool {
        Insertion::is_stable()
    }
}

pub fn comparisons<S: Sorter>(items: &[i32]) -> usize {
    let mut count = 0;
    S::sort_by(&mut items.to_owned(), &mut |a, b| {
        count += 1;
        a.cmp(b)
    });
    count
}

pub fn race(items: &[i32]) -> (usize, usize) {
    (comparisons::<Insertion>(items), comparisons(items))
}
