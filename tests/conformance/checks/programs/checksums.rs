const fn crc_table() -> [u32; 256] {
    let mut table = [0; 256];
    let mut i = 0;
    while i < 256 {
        let mut c = i as u32;
        let mut k = 0;
        while k < 8 {
            c = if c & 1 != 0 {
                0xEDB8_8320 ^ (c >> 1)
            } else {
                c >> 1
            };
            k += 1;
        }
        table[i] = c;
        i += 1;
    }
    table
}

static TABLE: [u32; 256] = crc_table();
const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub fn crc32(data: impl AsRef<[u8]>) -> u32 {
    !data.as_ref().iter().fold(!0, |crc: u32, &b| {
        TABLE[usize::from(crc as u8 ^ b)] ^ (crc >> 8)
    })
}

pub struct Fnv(std::num::Wrapping<u64>);

impl std::hash::Hasher for Fnv {
    fn finish(&self) -> u64 {
        self.0 .0
    }
    fn write(&mut self, bytes: &[u8]) {
        for b in bytes {
            self.0 ^= *b as u64;
            self.0 *= 0x100_0000_01b3;
        }
    }
}

pub fn base64(data: &[u8]) -> String {
    let mut out = Vec::with_capacity(data.len().div_ceil(3) * 4);
    for chunk in data.chunks(3) {
        let group = match *chunk {
            [a] => [0, a, 0, 0],
            [a, b] => [0, a, b, 0],
            [a, b, c] => [0, a, b, c],
            _ => unreachable!("chunks of {}", 3),
        };
        let bits = u32::from_be_bytes(group);
        for i in 0..4 {
            out.push(if i <= chunk.len() {
                ALPHABET[(bits >> (18 - 6 * i)) as usize & 0x3f]
            } else {
                b'='
            });
        }
    }
    String::from_utf8(out).unwrap()
}

pub fn zigzag(n: i64) -> u64 {
    ((n << 1) ^ (n >> 63)) as u64
}
