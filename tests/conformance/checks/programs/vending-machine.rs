#[derive(Debug, Clone, PartialEq)]
pub enum State {
    Idle,
    Paying { credit: u32 },
    Serving { slot: usize, change: u32 },
    Broken(String),
}

#[derive(Debug, Clone, Copy)]
pub enum Input {
    Coin(u32),
    Choose(usize),
    Cancel,
    Done,
}

pub struct Machine {
    state: State,
    slots: Vec<(u32, u8)>,
}

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

impl Machine {
    pub fn feed(&mut self, input: Input) -> Result<&State, String> {
        self.state = match (&self.state, input) {
            (State::Broken(why), _) => return Err(why.to_owned()),
            (State::Idle, Input::Coin(credit)) => State::Paying { credit },
            (State::Paying { credit }, Input::Coin(coin @ (5 | 10 | 25))) => State::Paying {
                credit: credit + coin,
            },
            (&State::Paying { credit }, Input::Choose(slot)) => {
                let (price, left) = self.slots.get_mut(slot).ok_or("no such slot")?;
                ensure!(*left > 0, "slot {slot} is empty");
                ensure!(credit >= *price, "{} more", *price - credit);
                *left -= 1;
                State::Serving {
                    slot,
                    change: credit - *price,
                }
            }
            (State::Serving { .. }, Input::Done) | (_, Input::Cancel) => State::Idle,
            (state, input) => State::Broken(format!("{input:?} in {state:?}")),
        };
        Ok(&self.state)
    }
}

pub fn coins(mut change: u32) -> Vec<u32> {
    let mut out = vec![];
    'next: while change > 0 {
        for coin in [25, 10, 5] {
            if coin <= change {
                change -= coin;
                out.push(coin);
                continue 'next;
            }
        }
        break;
    }
    debug_assert_eq!(change % 5, change);
    out
}
