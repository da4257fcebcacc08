#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
pub struct Cents(pub i64);

impl std::ops::Sub for Cents {
    type Output = Cents;
    fn sub(self, rhs: Cents) -> Cents {
        Cents(self.0 - rhs.0)
    }
}

impl std::ops::AddAssign for Cents {
    fn add_assign(&mut self, rhs: Cents) {
        self.0 += rhs.0;
    }
}

impl std::ops::Mul<f64> for Cents {
    type Output = Cents;
    fn mul(self, rate: f64) -> Cents {
        Cents((self.0 as f64 * rate).round() as i64)
    }
}

pub struct Band {
    from: Cents,
    percent: u8,
}

pub const BANDS: &[Band] = &[
    Band {
        from: Cents(5_000_000),
        percent: 40,
    },
    Band {
        from: Cents(1_250_000),
        percent: 20,
    },
];

pub fn tax(mut income: Cents) -> Cents {
    let mut owed = Cents::default();
    for band in BANDS {
        if income > band.from {
            let rate = band.percent / 100.0;
            owed += (income - band.from) * rate;
            income = band.from;
        }
    }
    owed
}

pub fn monthly(income: Cents) -> [Cents; 12] {
    let Cents(net) = income - tax(income);
    let mut months = [Cents(net / 12); 12];
    months[11] += Cents(net.rem_euclid(12));
    months
}
