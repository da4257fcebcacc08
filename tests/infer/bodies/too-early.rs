// Types that are needed before the body has said what they are.
struct Guest {
    seat: u8,
    friends: Vec<Guest>,
}

fn a_field(guest: Guest) {
    let mut guests = Vec::new();
    let _taken = guests.iter().any(|other| other.seat == guest.seat); //~ E0282
    guests.push(guest);
}

fn a_method_behind_a_pointer() {
    let mut slot = Box::new(Default::default()); //~ E0282
    slot.len();
    *slot = String::new();
}

fn a_call() {
    let mut action = None; //~ E0282
    action.unwrap()(1);
    action = Some(|byte: u8| byte);
}

fn an_index() {
    let first = |row| row[0]; //~ E0282
    first([1, 2]);
}

fn a_number(count: u32) {
    let mut total = 0;
    total.pow(2); //~ E0689
    total = count;
}

fn one_after_another(guest: Guest) {
    let mut last = None; //~ E0282
    let mut friend = None;
    if let Some(other) = &last {
        friend = other.friends.first();
    }
    let _seat = friend.unwrap().seat;
    last = Some(guest);
}

fn never_known() {
    let _size = |item| item.len(); //~ E0282
}
