pub struct Rank;
impl PartialOrd for Rank { //~ E0277
    fn partial_cmp(&self, _: &Rank) -> Option<std::cmp::Ordering> { None }
}
pub fn less() -> bool { Rank < Rank } //~ E0277

impl DoubleEndedIterator for Rank { //~ E0277
    fn next_back(&mut self) -> Option<Self::Item> { None } //~ E0277
}
