pub enum List { Nil, Cons(u8, List) } //~ E0072
pub struct Node { next: Option<Node> } //~ E0072
pub struct Hen { egg: Egg } //~ E0072
pub struct Egg { hens: [(Hen, u8); 2] }
pub struct Tree { children: Vec<Tree>, parent: Option<Box<Tree>> }
pub struct Holder<T>(T);
pub struct Held(Holder<Held>); //~ E0072
pub struct Celled(std::cell::RefCell<Option<Celled>>); //~ E0072
pub struct Pointed(std::rc::Rc<Pointed>, std::marker::PhantomData<Pointed>, *const Pointed);
pub struct Outside(List);
