// cause: Comment: BelongsTo<User>
trait BelongsTo<P> {}
struct User;
struct Post;
struct Comment;
impl BelongsTo<User> for Post {}
impl BelongsTo<Post> for Comment {}

trait Table { type Model; }
struct Of<M>(M);
impl<M> Table for Of<M> { type Model = M; }
trait JoinsTo<R> {}
impl<L: Table, R: Table> JoinsTo<R> for L where R::Model: BelongsTo<L::Model> {}
struct Join<L, R>(L, R);
impl<L: JoinsTo<N>, R, N> JoinsTo<N> for Join<L, R> {}

trait Source {}
impl<M> Source for Of<M> {}
impl<L: Source + JoinsTo<R>, R: Source> Source for Join<L, R> {}

fn from(_: impl Source) {}
fn main() { from(Join(Join(Of(User), Of(Post)), Of(Comment))) }
//?- Join<Join<Of<User>, Of<Post>>, Of<Comment>>: Source
