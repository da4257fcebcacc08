use serde::{Deserialize, Serialize};
use std::collections::HashMap;

pub struct Money(pub i64);

#[derive(Serialize, Deserialize)]
pub struct Page<T> {
    pub items: Vec<T>,
}

#[derive(Serialize)]
pub struct Order {
    pub total: Money,
}

pub fn export(pages: &HashMap<String, Page<Option<Money>>>) -> String {
    serde_json::to_string(pages).unwrap()
}

pub fn import(text: &str) {
    let value = serde_json::from_str(text).unwrap();
}

pub fn generic<T: Clone>(page: Page<T>) -> String {
    serde_json::to_string(&page).unwrap()
}

pub fn borrowed(file: std::fs::File) -> usize {
    let name: &str = serde_json::from_reader(file).unwrap();
    name.len()
}
