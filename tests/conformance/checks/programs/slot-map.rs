#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    index: u32,
    generation: u32,
}

#[derive(Debug)]
enum Slot<T> {
    Full(T),
    Free { next: Option<u32> },
}

#[derive(Debug)]
pub struct Slots<T> {
    slots: Vec<(u32, Slot<T>)>,
    free: Option<u32>,
}

impl<T> Slots<T> {
    pub fn insert_with(&mut self, make: impl FnOnce(Key) -> T) -> Key {
        let index = self.free.unwrap_or_else(|| {
            self.slots.push((0, Slot::Free { next: None }));
            self.slots.len() as u32 - 1
        });
        let (generation, slot) = &mut self.slots[index as usize];
        let key = Key {
            index,
            generation: *generation,
        };
        let Slot::Free { next } = std::mem::replace(slot, Slot::Full(make(key))) else {
            unreachable!()
        };
        self.free = next;
        key
    }
    pub fn get_mut(&mut self, key: Key) -> Option<&mut T> {
        match self.slots.get_mut(key.index as usize)? {
            (generation, Slot::Full(value)) if *generation == key.generation => Some(value),
            _ => None,
        }
    }
    pub fn remove(&mut self, key: Key) -> Option<T> {
        self.get_mut(key)?;
        let entry = &mut self.slots[key.index as usize];
        entry.0 = entry.0.wrapping_add(1);
        match std::mem::replace(
            &mut entry.1,
            Slot::Free {
                next: self.free.replace(key.index),
            },
        ) {
            Slot::Full(value) => Some(value),
            Slot::Free { .. } => None,
        }
    }
}

impl<T> IntoIterator for Slots<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;
    fn into_iter(self) -> Self::IntoIter {
        let full = |(_, slot)| {
            if let Slot::Full(v) = slot {
                Some(v)
            } else {
                None
            }
        };
        self.slots
            .into_iter()
            .filter_map(full)
            .collect::<Vec<_>>()
            .into_iter()
    }
}

pub fn demo() -> u32 {
    let mut slots = Slots {
        slots: Vec::new(),
        free: None,
    };
    let key = slots.insert_with(|key| (key, 1u32));
    if let Some(entry) = slots.get_mut(key) {
        entry.1 += 1;
    }
    slots.into_iter().map(|(k, n)| k.index + n).sum()
}
