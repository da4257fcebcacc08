// cause: Mana: Component
trait Component {}
trait Bundle {}
impl<C: Component> Bundle for C {}
impl<A: Bundle, B: Bundle> Bundle for (A, B) {}
impl<A: Bundle, B: Bundle, C: Bundle> Bundle for (A, B, C) {}

trait Batch {}
impl<I: IntoIterator> Batch for I where I::Item: Bundle {}

struct Name;
struct Health;
struct Mana;
struct Sprite;
impl Component for Name {}
impl Component for Health {}
impl Component for Sprite {}
fn spawn_all(_: impl Batch) {}
fn main() { spawn_all(vec![(Name, (Health, Mana), Sprite)]) }
//?- Vec<(Name, (Health, Mana), Sprite)>: Batch
