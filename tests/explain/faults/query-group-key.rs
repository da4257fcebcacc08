// cause: Region: Hash
use std::hash::Hash;

trait Key {}
impl<K: Eq + Hash> Key for K {}
trait Source { type Row; }
struct Table<R>(R);
impl<R> Source for Table<R> { type Row = R; }
struct GroupBy<S, K>(S, K);
impl<S: Source, K: Key> Source for GroupBy<S, K> { type Row = (K, Vec<S::Row>); }
struct Limit<S>(S);
impl<S: Source> Source for Limit<S> { type Row = S::Row; }

trait Fetch {}
impl<S: Source> Fetch for S where S::Row: Clone {}

#[derive(Clone, PartialEq, Eq)]
enum Region { North }
fn fetch(_: impl Fetch) {}
fn main() { fetch(Limit(GroupBy(Table(0u8), (2024u16, Some(Region::North))))) }
//?- Limit<GroupBy<Table<u8>, (u16, Option<Region>)>>: Fetch
