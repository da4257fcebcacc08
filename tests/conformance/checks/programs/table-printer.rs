use std::fmt::{self, Display};

pub trait Row {
    const HEADERS: &'static [&'static str];
    fn cells(&self) -> Vec<Box<dyn Display + '_>>;
}

macro_rules! row {
    ($(#[$meta:meta])* struct $name:ident { $($field:ident : $ty:ty),* $(,)? }) => {
        $(#[$meta])*
        pub struct $name { $(pub $field: $ty),* }
        impl Row for $name {
            const HEADERS: &'static [&'static str] = &[$(stringify!($field)),*];
            fn cells(&self) -> Vec<Box<dyn Display + '_>> { vec![$(Box::new(&self.$field)),*] }
        }
    };
}

row! {
    #[derive(Debug, Clone, Default)]
    struct Planet { name: String, moons: u8, gravity: f32 }
}

pub struct Table<'a, R>(pub &'a [R]);

impl<R: Row> Display for Table<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = R::HEADERS.iter().map(|h| h.to_uppercase()).collect();
        let body = self
            .0
            .iter()
            .map(|r| r.cells().iter().map(|c| c.to_string()).collect());
        let grid: Vec<Vec<String>> = std::iter::once(header).chain(body).collect();
        let widths =
            (0..R::HEADERS.len()).map(|i| grid.iter().map(|r| r[i].len()).max().unwrap_or(0));
        for row in &grid {
            for (cell, width) in row.iter().zip(widths.clone()) {
                write!(f, "{cell:width$} ")?;
            }
            f.write_str("\n")?;
        }
        Ok(())
    }
}

pub fn planets() -> String {
    let earth = Planet {
        name: "Earth".into(),
        moons: 1,
        gravity: 9.8,
    };
    let mars = Planet {
        name: "Mars".into(),
        moons: 2,
        ..earth.clone()
    };
    Table(&[earth, mars]).to_string()
}
