use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: i32,
    month: u8,
    day: u8,
}

const NAMES: [&str; 7] = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

impl Date {
    pub const EPOCH: Date = Date {
        year: 1970,
        month: 1,
        day: 1,
    };
    pub const fn is_leap(year: i32) -> bool {
        year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
    }
    fn month_length(&self) -> u8 {
        match self.month {
            2 => 28 + Self::is_leap(self.year) as u8,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }
    pub fn tomorrow(self) -> Date {
        match self {
            Date {
                month: 12,
                day: 31,
                year,
            } => Date {
                year: year + 1,
                ..Self::EPOCH
            },
            Date { day, month, .. } if day == self.month_length() => Date {
                month: month + 1,
                day: 1,
                ..self
            },
            _ => Date {
                day: self.day + 1,
                ..self
            },
        }
    }
    pub fn weekday(&self) -> &'static str {
        let offsets = [0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4];
        let y = self.year - i32::from(self.month < 3);
        let n = y + y / 4 - y / 100
            + y / 400
            + offsets[usize::from(self.month) - 1]
            + i32::from(self.day);
        NAMES[n.rem_euclid(7) as usize]
    }
    pub fn onwards(self) -> impl Iterator<Item = Date> {
        let mut next = self;
        std::iter::repeat_with(move || {
            let today = next;
            next = next.tomorrow();
            today
        })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day } = self;
        write!(f, "{year:04}-{month:02}-{day:02}")
    }
}

pub fn unlucky(from: Date) -> Vec<String> {
    from.onwards()
        .skip_while(|d| *d < Date::EPOCH)
        .filter(|d| d.day == 13 && d.weekday() == "Fri")
        .take(3)
        .map(|d| d.to_string())
        .collect()
}
