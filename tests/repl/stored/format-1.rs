// Saved by traitlog (format 1, checksum 0ded8e627a61)

trait Encode<F> {} struct Json; struct Cbor; struct User;

impl Encode<Json> for User {}

fn send<T: Encode<Json>>(_: T) {}

// Assumed
impl Encode<Cbor> for User {}

//?- User: Encode<_> => ambiguous
//?- in send: T: Encode<_> => yes
