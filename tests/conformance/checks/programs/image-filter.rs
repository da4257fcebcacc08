#[derive(Clone, Copy, Default, Debug, PartialEq)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl From<u32> for Rgb {
    fn from(hex: u32) -> Rgb {
        let [_, r, g, b] = hex.to_be_bytes();
        Rgb(r, g, b)
    }
}

impl From<Rgb> for u32 {
    fn from(Rgb(r, g, b): Rgb) -> u32 {
        u32::from_be_bytes([0, r, g, b])
    }
}

pub struct Image<P> {
    width: usize,
    pixels: Vec<P>,
}

impl<P: Copy> Image<P> {
    pub fn map<Q>(&self, f: impl FnMut(P) -> Q) -> Image<Q> {
        Image {
            width: self.width,
            pixels: self.pixels.iter().copied().map(f).collect(),
        }
    }
    pub fn rows(&self) -> std::slice::Chunks<'_, P> {
        self.pixels.chunks(self.width)
    }
    pub fn mirror(&mut self) {
        self.pixels.chunks_mut(self.width).for_each(<[P]>::reverse);
    }
}

pub fn grey(image: &Image<Rgb>) -> Image<u8> {
    image.map(|Rgb(r, g, b)| (0.3 * r as f32 + 0.59 * g as f32 + 0.11 * b as f32) as u8)
}

pub fn count_colour(image: &Image<Rgb>, hex: u32) -> usize {
    let mut n = 0;
    for &pixel in &image.pixels {
        if hex + pixel.into() == 0xff_ffff {
            n += 1;
        }
    }
    n
}

pub fn ascii(image: &Image<u8>) -> String {
    let shades = b" .:-=+*#";
    image
        .rows()
        .flat_map(|row| {
            row.iter()
                .map(|p| shades[(p >> 5) as usize] as char)
                .chain(Some('\n'))
        })
        .collect()
}
