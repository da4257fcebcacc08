use std::collections::BTreeSet;
use std::error::Error;

pub type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

#[derive(Debug, Default, Clone)]
pub struct Schema {
    tables: BTreeSet<String>,
    version: u32,
}

pub trait Migration: Sync {
    fn version(&self) -> u32;
    fn up(&self, schema: &mut Schema) -> Outcome;
}

pub struct Create(u32, &'static str);

impl Migration for Create {
    fn version(&self) -> u32 {
        self.0
    }
    fn up(&self, schema: &mut Schema) -> Outcome {
        if !schema.tables.insert(self.1.into()) {
            return Err(format!("{} exists", self.1).into());
        }
        Ok(())
    }
}

pub struct Counted<M> {
    inner: M,
    runs: std::cell::Cell<u32>,
}

impl<M: Migration> Migration for Counted<M> {
    fn version(&self) -> u32 {
        self.inner.version()
    }
    fn up(&self, schema: &mut Schema) -> Outcome {
        self.inner.up(schema)
    }
}

pub static ALL: &[&dyn Migration] = &[&Create(1, "users"), &Create(2, "posts")];

pub fn migrate(schema: &Schema) -> Outcome<Schema> {
    ALL.iter()
        .filter(|m| m.version() > schema.version)
        .try_fold(schema.clone(), |mut draft, migration| {
            migration.up(&mut draft)?;
            Ok(Schema {
                version: migration.version(),
                ..draft
            })
        })
}
