use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::fmt;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub enum Cell {
    #[default]
    Null,
    Int(i64),
    Text(String),
}

impl From<i64> for Cell {
    fn from(n: i64) -> Self {
        Cell::Int(n)
    }
}
impl From<&str> for Cell {
    fn from(s: &str) -> Self {
        Cell::Text(s.to_owned())
    }
}
impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(o: Option<T>) -> Self {
        o.map(Into::into).unwrap_or_default()
    }
}

#[derive(Debug)]
pub enum Error {
    NoColumn(String),
    Width { wanted: usize, got: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NoColumn(name) => write!(f, "no column {name}"),
            Error::Width { wanted, got } => write!(f, "{got} cells for {wanted} columns"),
        }
    }
}

impl std::error::Error for Error {}

pub type Result<T, E = Error> = std::result::Result<T, E>;
type Row = Vec<Cell>;

macro_rules! row {
    ($($cell:expr),+) => { vec![$(Cell::from($cell)),+] };
}

#[derive(Debug, Clone, Default)]
pub struct Table {
    columns: Vec<String>,
    rows: Vec<Row>,
}

pub struct Scan<'t> {
    columns: Vec<String>,
    rows: Box<dyn Iterator<Item = Row> + 't>,
}

impl Table {
    pub fn new<S: ToString>(columns: &[S]) -> Table {
        Table {
            columns: columns.iter().map(S::to_string).collect(),
            ..Table::default()
        }
    }
    pub fn insert(&mut self, row: Row) -> Result<&mut Self> {
        let (wanted, got) = (self.columns.len(), row.len());
        if wanted != got {
            return Err(Error::Width { wanted, got });
        }
        self.rows.push(row);
        Ok(self)
    }
    pub fn scan(&self) -> Scan<'_> {
        Scan {
            columns: self.columns.clone(),
            rows: Box::new(self.rows.iter().cloned()),
        }
    }
}

impl<'t> Scan<'t> {
    fn column(&self, name: &str) -> Result<usize> {
        self.columns
            .iter()
            .position(|c| c == name)
            .ok_or_else(|| Error::NoColumn(name.into()))
    }
    pub fn filter(self, name: &str, wanted: Ordering, value: impl Into<Cell>) -> Result<Self> {
        let (i, value) = (self.column(name)?, value.into());
        Ok(Scan {
            rows: Box::new(self.rows.filter(move |row| row[i].cmp(&value) == wanted)),
            ..self
        })
    }
    pub fn join(mut self, other: Scan<'_>, on: &str) -> Result<Self> {
        let (mine, theirs) = (self.column(on)?, other.column(on)?);
        let mut index: HashMap<Cell, Vec<Row>> = HashMap::new();
        for row in other.rows {
            index.entry(row[theirs].clone()).or_default().push(row);
        }
        self.columns.extend(other.columns);
        self.rows = Box::new(self.rows.flat_map(move |left| {
            let found = index.get(&left[mine]).cloned().unwrap_or_default();
            found
                .into_iter()
                .map(move |right| [left.clone(), right].concat())
        }));
        Ok(self)
    }
    pub fn group<A: Default>(
        self,
        key: &str,
        value: &str,
        mut add: impl FnMut(&mut A, Cell),
    ) -> Result<BTreeMap<Cell, A>> {
        let (k, v) = (self.column(key)?, self.column(value)?);
        let mut groups = BTreeMap::new();
        for mut row in self.rows {
            add(
                groups.entry(row[k].clone()).or_default(),
                row.swap_remove(v),
            );
        }
        Ok(groups)
    }
}

pub fn spending() -> Result<Vec<(Cell, i64)>, Box<dyn std::error::Error>> {
    let mut people = Table::new(&["id", "name"]);
    people
        .insert(row![1, "ann"])?
        .insert(row![2, None::<&str>])?;
    let mut orders = Table::new(&["id", "total"]);
    orders.insert(row![1, Some(30)])?;
    let sums = orders
        .scan()
        .filter("total", Ordering::Greater, 0)?
        .join(people.scan(), "id")?
        .group("name", "total", |sum, cell| {
            if let Cell::Int(n) = cell {
                *sum += n
            }
        })?;
    Ok(sums.into_iter().collect())
}
