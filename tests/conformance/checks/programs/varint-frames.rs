use std::io::{self, Cursor, Read};

pub trait ReadExt: Read {
    fn byte(&mut self) -> io::Result<u8> {
        let mut one = [0];
        self.read_exact(&mut one).map(|()| one[0])
    }
    fn varint<T: TryFrom<u64>>(&mut self) -> io::Result<T> {
        let mut n = 0u64;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            n |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                break;
            }
        }
        T::try_from(n).map_err(|_| io::ErrorKind::InvalidData.into())
    }
    fn blob(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; self.varint()?];
        self.read_exact(&mut bytes)?;
        Ok(bytes)
    }
}

impl<R: Read + ?Sized> ReadExt for R {}

#[derive(Debug, PartialEq)]
pub enum Value {
    Number(u64),
    Float(f32),
    Bytes(Vec<u8>),
}

pub fn fields(data: &[u8]) -> io::Result<Vec<(u32, Value)>> {
    let mut input = Cursor::new(data);
    let mut out = Vec::new();
    while (input.position() as usize) < data.len() {
        let key: u32 = input.varint()?;
        let value = match key & 7 {
            0 => Value::Number(input.varint()?),
            2 => Value::Bytes(input.blob()?),
            5 => {
                let mut raw = <[u8; 4]>::default();
                input.read_exact(raw.as_mut())?;
                Value::Float(f32::from_le_bytes(raw))
            }
            kind => return Err(io::Error::other(format!("wire type {kind}"))),
        };
        out.push((key >> 3, value));
    }
    Ok(out)
}

pub fn write_varint(mut n: u64, out: &mut impl Extend<u8>) {
    while n >= 0x80 {
        out.extend(Some(n as u8 | 0x80));
        n >>= 7;
    }
    out.extend([n as _]);
}
