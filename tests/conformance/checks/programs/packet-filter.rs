use std::net::Ipv4Addr;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Protocol {
    Tcp { port: u16, syn: bool },
    Udp { port: u16 },
    Icmp,
}

#[derive(Debug, Clone, Copy)]
pub struct Packet {
    pub from: Ipv4Addr,
    pub protocol: Protocol,
}

pub fn subnet(base: [u8; 4], bits: u32) -> impl Fn(&Packet) -> bool + Copy {
    let mask = u32::MAX.checked_shl(32 - bits).unwrap_or(0);
    move |packet| u32::from(packet.from) & mask == u32::from_be_bytes(base) & mask
}

pub fn port(wanted: u16) -> impl Fn(&Packet) -> bool {
    move |p| matches!(p.protocol, Protocol::Tcp { port, .. } | Protocol::Udp { port } if port == wanted)
}

pub fn both<T>(a: impl Fn(&T) -> bool, b: impl Fn(&T) -> bool) -> impl Fn(&T) -> bool {
    move |x| a(x) && b(x)
}

pub fn decode(bytes: &[u8]) -> Option<Packet> {
    let (header, rest) = bytes.split_first_chunk::<5>()?;
    let [kind, address @ ..] = *header;
    let protocol = match (kind, rest) {
        (6, &[hi, lo, flags, ..]) => Protocol::Tcp {
            port: u16::from_be_bytes([hi, lo]),
            syn: flags & 2 != 0,
        },
        (17, [hi, lo, ..]) => Protocol::Udp {
            port: (*hi as u16) << 8 | *lo as u16,
        },
        (1, _) => Protocol::Icmp,
        _ => return None,
    };
    Some(Packet {
        from: address.into(),
        protocol,
    })
}

pub fn allowed(frames: &[Vec<u8>]) -> usize {
    let rules = [&both(subnet([10, 0, 0, 0], 8), port(22)), &port(443)];
    frames
        .iter()
        .filter_map(|f| decode(f))
        .filter(|p| rules.iter().any(|rule| rule(p)))
        .count()
}
