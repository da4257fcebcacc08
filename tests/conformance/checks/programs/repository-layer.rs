use std::collections::BTreeMap;
use std::fmt::Debug;

pub trait Entity: Clone {
    type Id: Ord + Copy + Debug;
    fn id(&self) -> Self::Id;
}

pub trait Store {
    type Item: Entity;
    type Error: Debug;
    fn load(&self, id: <Self::Item as Entity>::Id) -> Result<Self::Item, Self::Error>;
    fn save(&mut self, item: Self::Item) -> Result<(), Self::Error>;
}

pub struct Memory<E: Entity>(BTreeMap<E::Id, E>);

impl<E: Entity> Store for Memory<E> {
    type Item = E;
    type Error = String;
    fn load(&self, id: E::Id) -> Result<E, String> {
        self.0.get(&id).cloned().ok_or_else(|| format!("no {id:?}"))
    }
    fn save(&mut self, item: E) -> Result<(), String> {
        self.0.insert(item.id(), item);
        Ok(())
    }
}

#[derive(Clone)]
pub struct User {
    id: u32,
    pub active: bool,
}

#[derive(Clone)]
pub struct Team {
    id: u32,
    pub members: Vec<u32>,
}

impl Entity for User {
    type Id = u32;
    fn id(&self) -> u32 {
        self.id
    }
}

impl Entity for Team {
    type Id = u32;
    fn id(&self) -> u32 {
        self.id
    }
}

pub fn deactivate<S: Store<Item = User>>(store: &mut S, id: u32) -> Result<(), S::Error> {
    let mut user = store.load(id)?;
    user.active = false;
    store.save(user)
}

pub fn disband(users: &mut Memory<User>, teams: &mut Memory<Team>, id: u32) -> Result<(), String> {
    for member in teams.load(id)?.members {
        deactivate(teams, member)?;
    }
    Ok(())
}
