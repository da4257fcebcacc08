#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    x: f32,
    y: f32,
    size: f32,
}

impl Rect {
    fn holds(&self, [x, y]: [f32; 2]) -> bool {
        (self.x..self.x + self.size).contains(&x) && (self.y..self.y + self.size).contains(&y)
    }
    fn quarters(self) -> [Rect; 4] {
        let size = self.size / 2.0;
        [(0., 0.), (1., 0.), (0., 1.), (1., 1.)].map(|(i, j)| Rect {
            x: self.x + i * size,
            y: self.y + j * size,
            size,
        })
    }
}

pub trait Located {
    fn position(&self) -> [f32; 2];
}

impl<T> Located for ([f32; 2], T) {
    fn position(&self) -> [f32; 2] {
        self.0
    }
}

impl<L: Located + ?Sized> Located for &L {
    fn position(&self) -> [f32; 2] {
        (**self).position()
    }
}

pub struct Quad<T> {
    area: Rect,
    items: Vec<T>,
    children: Option<Box<[Quad<T>; 4]>>,
}

impl<T: Located> Quad<T> {
    pub fn new(area: Rect) -> Self {
        Quad {
            area,
            items: Vec::new(),
            children: None,
        }
    }
    pub fn insert(&mut self, item: T) -> Result<(), T> {
        if !self.area.holds(item.position()) {
            return Err(item);
        }
        if self.items.len() < 4 {
            return Ok(self.items.push(item));
        }
        let area = self.area;
        let children = self
            .children
            .get_or_insert_with(|| Box::new(area.quarters().map(Self::new)));
        match children.iter_mut().find(|c| c.area.holds(item.position())) {
            Some(child) => child.insert(item),
            None => Err(item),
        }
    }
    pub fn within<'a, E: Extend<&'a T>>(&'a self, area: Rect, out: &mut E) {
        out.extend(self.items.iter().filter(|i| area.holds(i.position())));
        for child in self.children.iter().flat_map(|c| c.iter()) {
            child.within(area, out);
        }
    }
}

pub fn nearby() -> Vec<&'static str> {
    let area = Rect {
        x: 0.0,
        y: 0.0,
        size: 8.0,
    };
    let mut tree = Quad::new(area);
    tree.insert(([1.0, 2.0], "well")).ok();
    let mut found = Vec::new();
    tree.within(area, &mut found);
    found.into_iter().map(|item: &(_, _)| item.1).collect()
}
