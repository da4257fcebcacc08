#[derive(Debug, PartialEq)]
pub enum Bad {
    Lead(u8),
    Continuation { offset: usize },
    Scalar(std::char::CharTryFromError),
    Cut,
}

impl From<std::char::CharTryFromError> for Bad {
    fn from(e: std::char::CharTryFromError) -> Bad {
        Bad::Scalar(e)
    }
}

pub struct Decode<I> {
    bytes: std::iter::Enumerate<I>,
}

pub fn decode<B: IntoIterator<Item = u8>>(bytes: B) -> Decode<B::IntoIter> {
    Decode {
        bytes: bytes.into_iter().enumerate(),
    }
}

impl<I: Iterator<Item = u8>> Decode<I> {
    fn finish(&mut self, lead: u8) -> Result<char, Bad> {
        let extra = match lead.leading_ones() {
            0 => return Ok(lead.into()),
            n @ 2..=4 => n - 1,
            _ => return Err(Bad::Lead(lead)),
        };
        let mut code = u32::from(lead & (0x3f >> extra));
        for _ in 0..extra {
            match self.bytes.next().ok_or(Bad::Cut)? {
                (_, byte @ 0x80..=0xbf) => code = code << 6 | (byte & 0x3f) as u32,
                (offset, _) => return Err(Bad::Continuation { offset }),
            }
        }
        Ok(code.try_into()?)
    }
}

impl<I: Iterator<Item = u8>> Iterator for Decode<I> {
    type Item = Result<char, Bad>;
    fn next(&mut self) -> Option<Self::Item> {
        self.bytes.next().map(|(_, lead)| self.finish(lead))
    }
}

pub fn lossy(bytes: &[u8]) -> String {
    decode(bytes.iter().copied())
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

pub fn to_utf16(bytes: Vec<u8>) -> Result<Vec<u16>, Bad> {
    let mut out = Vec::new();
    for c in decode(bytes) {
        out.extend_from_slice(c?.encode_utf16(&mut [0; 2]));
    }
    Ok(out)
}
