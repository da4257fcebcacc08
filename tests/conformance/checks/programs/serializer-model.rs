use std::collections::BTreeMap;

pub trait Serializer: Sized {
    type Ok;
    type Seq: Sequence<Ok = Self::Ok>;
    fn int(self, n: i64) -> Self::Ok;
    fn text(self, s: &str) -> Self::Ok;
    fn sequence(self) -> Self::Seq;
    fn collect<I>(self, items: I) -> Self::Ok
    where
        I: IntoIterator,
        <I as IntoIterator>::Item: Serialize,
    {
        let mut seq = self.sequence();
        items.into_iter().for_each(|item| seq.element(&item));
        seq.end()
    }
}

pub trait Sequence {
    type Ok;
    fn element<T: Serialize + ?Sized>(&mut self, value: &T);
    fn end(self) -> Self::Ok;
}

pub trait Serialize {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok;
}

impl Serialize for i32 {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok {
        s.int((*self).into())
    }
}
impl Serialize for str {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok {
        s.text(self)
    }
}
impl<T: Serialize + ?Sized> Serialize for &T {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok {
        T::serialize(self, s)
    }
}
impl<T: Serialize> Serialize for [T] {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok {
        s.collect(self)
    }
}
impl<A: Serialize, B: Serialize> Serialize for (A, B) {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok {
        let mut seq = s.sequence();
        seq.element(&self.0);
        seq.element(&self.1);
        seq.end()
    }
}
impl<K: Serialize, V: Serialize> Serialize for BTreeMap<K, V> {
    fn serialize<S: Serializer>(&self, s: S) -> S::Ok {
        s.collect(self.iter())
    }
}

pub struct Lisp;

impl Serializer for Lisp {
    type Ok = String;
    type Seq = Vec<String>;
    fn int(self, n: i64) -> String {
        n.to_string()
    }
    fn text(self, s: &str) -> String {
        format!("{s:?}")
    }
    fn sequence(self) -> Self::Seq {
        Vec::new()
    }
}

impl Sequence for Vec<String> {
    type Ok = String;
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) {
        self.push(value.serialize(Lisp))
    }
    fn end(self) -> String {
        format!("({})", self.join(" "))
    }
}

pub fn demo() -> usize {
    let scores = BTreeMap::from([("ann", &[1, 2][..]), ("bo", &[])]);
    scores.serialize(Lisp).len()
}
