use std::io::{self, Read, Write};

pub trait Encode {
    fn encode<W: Write>(&self, out: &mut W) -> io::Result<()>;
}

pub trait Decode: Sized {
    fn decode<R: Read>(input: &mut R) -> io::Result<Self>;
}

macro_rules! integer {
    ($($t:ty)*) => {$(
        impl Encode for $t {
            fn encode<W: Write>(&self, out: &mut W) -> io::Result<()> {
                out.write_all(&self.to_be_bytes())
            }
        }
        impl Decode for $t {
            fn decode<R: Read>(input: &mut R) -> io::Result<Self> {
                let mut bytes = [0; std::mem::size_of::<$t>()];
                input.read_exact(&mut bytes)?;
                Ok(<$t>::from_be_bytes(bytes))
            }
        }
    )*};
}
integer!(u8 u16 u32 i64);

impl<T: Encode> Encode for Vec<T> {
    fn encode<W: Write>(&self, out: &mut W) -> io::Result<()> {
        (self.len() as u32).encode(out)?;
        self.iter().try_for_each(|item| item.encode(out))
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode<R: Read>(input: &mut R) -> io::Result<Self> {
        (0..u32::decode(input)?).map(|_| T::decode(input)).collect()
    }
}

pub struct Frame {
    pub kind: u8,
    pub payload: Vec<u16>,
}

impl Decode for Frame {
    fn decode<R: Read>(input: &mut R) -> io::Result<Self> {
        let _reserved = Decode::decode(input)?;
        Ok(Frame {
            kind: Decode::decode(input)?,
            payload: Decode::decode(input)?,
        })
    }
}

pub fn first_frame(mut bytes: &[u8]) -> Option<Frame> {
    Frame::decode(&mut bytes).ok()
}
