#[derive(Debug, Clone, Copy)]
pub struct Parcel {
    pub grams: u32,
    pub sides: [u16; 3],
}

pub trait Carrier {
    fn name() -> &'static str;
    fn quote(parcel: &Parcel) -> Option<u32>;
}

pub struct Post;
pub struct Courier;

impl Parcel {
    pub fn volume(&self) -> u64 {
        self.sides.iter().map(|&s| u64::from(s)).product()
    }
    pub fn longest(&self) -> u16 {
        self.sides.into_iter().max().unwrap_or(0)
    }
}

impl Carrier for Post {
    fn name() -> &'static str {
        "post"
    }
    fn quote(parcel: &Parcel) -> Option<u32> {
        [(100, 150), (2000, 420)]
            .iter()
            .find(|band| parcel.grams <= band.0 && parcel.longest() < 60)
            .map(|band| band.1)
    }
}

impl Carrier for Courier {
    fn name() -> &'static str {
        "courier"
    }
    fn quote(parcel: &Parcel) -> Option<u32> {
        let by_volume = u32::try_from(parcel.volume() / 5).ok()?;
        Some(600 + by_volume.max(parcel.grams) / 10)
    }
}

fn offer<C: Carrier>(parcel: &Parcel) -> Option<(u32, &'static str)> {
    let price = C::quote(parcel)?;
    Some((price, Carrier::name()))
}

pub fn cheapest(parcel: Parcel) -> Option<(u32, &'static str)> {
    [offer::<Post>, offer::<Courier>]
        .iter()
        .filter_map(|offer| offer(&parcel))
        .min()
}
