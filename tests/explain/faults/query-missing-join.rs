// cause: Users: Contains<Posts, Count = Once>
struct Never;
struct Once;
trait Contains<T> { type Count; }
struct Users;
struct Posts;
impl Contains<Users> for Users { type Count = Once; }
impl Contains<Posts> for Users { type Count = Never; }

trait AppearsIn<From> {}
struct UserId;
struct PostAuthor;
struct Bind<T>(T);
struct Equals<L, R>(L, R);
struct And<L, R>(L, R);
impl<F: Contains<Users, Count = Once>> AppearsIn<F> for UserId {}
impl<F: Contains<Posts, Count = Once>> AppearsIn<F> for PostAuthor {}
impl<F, T> AppearsIn<F> for Bind<T> {}
impl<F, L: AppearsIn<F>, R: AppearsIn<F>> AppearsIn<F> for Equals<L, R> {}
impl<F, L: AppearsIn<F>, R: AppearsIn<F>> AppearsIn<F> for And<L, R> {}

trait Query {}
struct Select<F, W>(F, W);
impl<F, W: AppearsIn<F>> Query for Select<F, W> {}
trait Load {}
impl<Q: Query> Load for Q {}

fn load(_: impl Load) {}
fn main() { load(Select(Users, And(Equals(UserId, Bind(1u32)), Equals(UserId, PostAuthor)))) }
//?- Select<Users, And<Equals<UserId, Bind<u32>>, Equals<UserId, PostAuthor>>>: Load
