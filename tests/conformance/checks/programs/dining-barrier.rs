use std::sync::{Arc, Barrier, Mutex, MutexGuard, TryLockError};
use std::thread;

pub struct Table {
    forks: Vec<Mutex<()>>,
    meals: Mutex<Vec<(usize, u32)>>,
}

impl Table {
    fn take(&self, seat: usize) -> Option<[MutexGuard<'_, ()>; 2]> {
        let grab = |i: usize| match self.forks[i % self.forks.len()].try_lock() {
            Ok(guard) => Some(guard),
            Err(TryLockError::Poisoned(p)) => Some(p.into_inner()),
            Err(TryLockError::WouldBlock) => None,
        };
        Some([grab(seat)?, grab(seat + 1)?])
    }
}

pub fn dine(seats: usize, rounds: u32) -> Result<Vec<(usize, u32)>, String> {
    let table = Arc::new(Table {
        forks: std::iter::repeat_with(Mutex::default).take(seats).collect(),
        meals: Default::default(),
    });
    let start = Arc::new(Barrier::new(seats));
    let mut guests = Vec::new();
    for seat in 0..seats {
        let (table, start) = (table.clone(), start.clone());
        guests.push(thread::spawn(move || {
            let leader = start.wait().is_leader();
            for round in 0..rounds {
                let _forks = loop {
                    match table.take(seat) {
                        Some(forks) => break forks,
                        None => thread::yield_now(),
                    }
                };
                table.meals.lock().unwrap().push((seat, round));
            }
            leader
        }));
    }
    let mut leaders = 0;
    for guest in guests {
        leaders += guest.join().map_err(|panic| {
            panic
                .downcast_ref::<&str>()
                .map_or("unknown".into(), |s| s.to_string())
        })? as u32;
    }
    assert_ne!(leaders, 0);
    let table = Arc::into_inner(table).ok_or("still shared")?;
    table.meals.into_inner().map_err(|e| e.to_string())
}
