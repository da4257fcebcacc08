use std::collections::HashMap;
use std::rc::Rc;

pub trait Database {
    fn query(&self, sql: &str) -> Vec<HashMap<String, String>>;
}

pub struct Fake {
    rows: Vec<(&'static str, &'static str)>,
}

impl Database for Fake {
    fn query(&self, sql: &str) -> Vec<HashMap<String, String>> {
        self.rows
            .iter()
            .filter(|(table, _)| sql.ends_with(table))
            .map(|&(_, name)| [("name".to_string(), name.to_string())].into())
            .collect()
    }
}

#[derive(Clone)]
pub struct Users<D> {
    db: Rc<D>,
    table: &'static str,
}

impl<D: Database> Users<D> {
    pub fn names(&self) -> Vec<String> {
        self.db
            .query(&["select * from ", self.table].concat())
            .into_iter()
            .filter_map(|mut row| row.remove("name"))
            .collect()
    }
}

pub struct App {
    routes: Vec<(&'static str, Box<dyn Fn() -> String>)>,
}

impl App {
    pub fn call(&self, path: &str) -> Option<String> {
        self.routes
            .iter()
            .find(|r| r.0 == path)
            .map(|(_, handler)| handler())
    }
}

pub fn app() -> App {
    let users = Users {
        db: Rc::new(Fake {
            rows: vec![("users", "ann")],
        }),
        table: "users",
    };
    let for_count = users.clone();
    App {
        routes: vec![
            ("/users", Box::new(move || users.names().join(","))),
            (
                "/count",
                Box::new(move || for_count.names().len().to_string()),
            ),
        ],
    }
}
