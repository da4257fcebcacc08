use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Amount {
    Grams(f32),
    Pieces(u8),
    Pinch,
}

#[derive(Debug, Clone)]
pub struct Recipe {
    pub name: String,
    pub serves: u8,
    pub items: Vec<(String, Amount)>,
}

impl Recipe {
    pub fn for_people(&self, people: u8) -> Recipe {
        let factor = f32::from(people) / f32::from(self.serves);
        let items = self
            .items
            .iter()
            .cloned()
            .map(|(name, amount)| {
                let scaled = match amount {
                    Amount::Grams(g) => Amount::Grams(g * factor),
                    Amount::Pieces(n) => Amount::Pieces((n as f32 * factor).ceil() as u8),
                    same => same,
                };
                (name, scaled)
            })
            .collect();
        Recipe {
            serves: people,
            items,
            name: self.name.clone(),
        }
    }
}

pub fn shopping_list(recipes: &[Recipe]) -> Vec<String> {
    let mut grams = BTreeMap::new();
    for (name, amount) in recipes.iter().flat_map(|r| &r.items) {
        if let Amount::Grams(g) = amount {
            grams.entry(name).or_default().push(*g);
        }
    }
    grams
        .iter()
        .map(|(name, g)| format!("{name}: {g:?}"))
        .collect()
}

pub fn vegetarian(recipe: &Recipe) -> bool {
    const MEAT: [&str; 3] = ["beef", "ham", "fish"];
    !recipe
        .items
        .iter()
        .any(|(name, _)| MEAT.contains(&&name[..]))
}
