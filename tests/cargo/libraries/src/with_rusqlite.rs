use rusqlite::{params, Connection};

pub struct UserId(pub i64);

pub fn remove(db: &Connection, id: Option<UserId>, name: &str) -> rusqlite::Result<usize> {
    db.execute("delete from users where id = ?1 or name = ?2", (id, name))
}

pub fn find(db: &Connection, id: UserId) -> rusqlite::Result<Vec<u32>> {
    db.query_row("select tags from users where id = ?1", params![id], |row| row.get(0))
}
