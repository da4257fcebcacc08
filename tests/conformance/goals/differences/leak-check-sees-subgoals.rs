trait Static<'a> {} impl Static<'static> for () {} trait Pick<'a, T> {}
impl<'a> Pick<'a, u8> for () where (): Static<'a> {} impl<'a> Pick<'a, i8> for () {}
//?- (): for<'a> Pick<'a, _>
