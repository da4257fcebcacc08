use std::any::{type_name, Any, TypeId};
use std::cell::{Cell, RefCell, RefMut};
use std::collections::HashMap;

thread_local! {
    static NEXT: Cell<u32> = Cell::new(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Entity(u32);

type Column<C> = RefCell<HashMap<Entity, C>>;

#[derive(Default)]
pub struct World {
    columns: HashMap<TypeId, Box<dyn Any>>,
}

pub trait Bundle {
    fn store(self, entity: Entity, world: &mut World);
}

macro_rules! bundle {
    ($($name:ident $index:tt),+) => {
        impl<$($name: Any),+> Bundle for ($($name,)+) {
            fn store(self, entity: Entity, world: &mut World) {
                $(world.attach(entity, self.$index);)+
            }
        }
    };
}
bundle!(A 0);
bundle!(A 0, B 1);
bundle!(A 0, B 1, C 2);

impl World {
    fn attach<C: Any>(&mut self, entity: Entity, component: C) {
        self.columns
            .entry(TypeId::of::<C>())
            .or_insert_with(|| Box::new(Column::<C>::default()));
        self.column().insert(entity, component);
    }
    pub fn column<C: Any>(&self) -> RefMut<'_, HashMap<Entity, C>> {
        self.columns[&TypeId::of::<C>()]
            .downcast_ref::<Column<C>>()
            .expect(type_name::<C>())
            .borrow_mut()
    }
    pub fn spawn(&mut self, bundle: impl Bundle) -> Entity {
        let entity = Entity(NEXT.with(|n| n.replace(n.get() + 1)));
        bundle.store(entity, self);
        entity
    }
}

struct Position(f32);
struct Velocity(f32);

pub fn tick(world: &mut World) {
    world.spawn((Position(0.0), Velocity(1.5), "player"));
    let speeds = world.column::<Velocity>();
    for (entity, Position(x)) in world.column().iter_mut() {
        *x += speeds.get(entity).map_or(0.0, |v| v.0);
    }
}
