pub struct Permutations<T> {
    items: Vec<T>,
    fresh: bool,
}

impl<T: Ord + Clone> Iterator for Permutations<T> {
    type Item = Vec<T>;
    fn next(&mut self) -> Option<Vec<T>> {
        if !std::mem::take(&mut self.fresh) {
            let items = &mut self.items;
            let pivot = items.windows(2).rposition(|w| w[0] < w[1])?;
            let next = items.iter().rposition(|x| x > &items[pivot])?;
            items.swap(pivot, next);
            items[pivot + 1..].reverse();
        }
        Some(self.items.clone())
    }
}

pub fn permutations<I>(items: I) -> Permutations<I::Item>
where
    I: IntoIterator<Item: Ord>,
{
    let mut items = Vec::from_iter(items);
    items.sort();
    Permutations { items, fresh: true }
}

pub fn subsets<T: Copy>(items: &[T]) -> impl Iterator<Item = Vec<T>> + '_ {
    (0u32..1 << items.len()).map(|mask| {
        (0..items.len())
            .filter(|i| mask & 1 << i != 0)
            .map(|i| items[i])
            .collect()
    })
}

pub fn product<A: Clone, B>(
    a: impl Iterator<Item = A>,
    b: impl Iterator<Item = B> + Clone,
) -> impl Iterator<Item = (A, B)> {
    a.flat_map(move |x| std::iter::repeat(x).zip(b.clone()))
}

pub fn queens(n: i32) -> usize {
    permutations(0..n)
        .filter(|columns| {
            product(0..n, 0..n)
                .filter(|(i, j)| i < j)
                .all(|(i, j)| (columns[i as usize] - columns[j as usize]).abs() != j - i)
        })
        .count()
}

pub fn best_tour(distance: &[Vec<u32>]) -> Option<u32> {
    permutations(0..distance.len())
        .map(|tour| tour.windows(2).map(|leg| distance[leg[0]][leg[1]]).sum())
        .min()
}

pub fn can_pay(coins: &[u8], price: u8) -> bool {
    subsets(coins).any(|s| s.into_iter().try_fold(0, u8::checked_add) == Some(price))
}
