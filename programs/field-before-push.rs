//! A field is read before the push that gives the element type

//# The code

pub struct Guest { pub seat: u32 }

pub fn seated(arrivals: Vec<Guest>) -> usize {
    let mut guests = vec![];
    for guest in arrivals {
        let taken = guests.iter().any(|other| other.seat == guest.seat);
        if !taken { guests.push(guest); }
    }
    guests.len()
}

//# The error

// A trait bound on an unknown type can wait. A field cannot: any struct might have a `seat`.

//> :check seated => E0282

// With patience, the same body has no error.

//> :solver logic
//> :check seated => ok

//> :solver rustc

//# What to write

pub fn seated_typed(arrivals: Vec<Guest>) -> usize {
    let mut guests: Vec<Guest> = vec![];
    for guest in arrivals {
        let taken = guests.iter().any(|other| other.seat == guest.seat);
        if !taken { guests.push(guest); }
    }
    guests.len()
}

//> :check seated_typed => ok
