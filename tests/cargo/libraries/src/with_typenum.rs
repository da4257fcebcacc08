use generic_array::{ArrayLength, GenericArray};
use std::ops::Sub;
use typenum::{Diff, U3, U5};

pub fn skip<N, K>(_: GenericArray<u8, N>, _: K) -> GenericArray<u8, Diff<N, K>>
where
    N: ArrayLength<u8> + Sub<K>,
    Diff<N, K>: ArrayLength<u8>,
{
    GenericArray::default()
}

pub fn body(packet: GenericArray<u8, U3>) {
    skip(packet, U5::default());
}
