trait Step { type Next; } impl<T> Step for (T,) { type Next = ((T,),); } trait Grow {} trait Never {} trait Both {}
impl<T: Step> Grow for T where T::Next: Grow {} impl<T: Grow + Never> Both for T {}
//?- (u8,): Both
