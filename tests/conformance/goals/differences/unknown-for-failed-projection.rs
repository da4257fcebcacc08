trait Link { type To; } trait Finite {} struct Node<T>(T); impl Finite for Node<()> {}
impl<T: Link> Finite for Node<T> where Node<T::To>: Finite {}
//?- Node<u8>: Finite
