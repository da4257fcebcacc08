use std::ops::Range;

pub trait Device {
    fn read(&self, offset: u16) -> u8;
    fn write(&mut self, offset: u16, value: u8);
}

impl<const N: usize> Device for [u8; N] {
    fn read(&self, offset: u16) -> u8 {
        self[offset as usize % N]
    }
    fn write(&mut self, offset: u16, value: u8) {
        self[usize::from(offset) % N] = value
    }
}

#[derive(Default)]
pub struct Bus {
    devices: Vec<(Range<u16>, Box<dyn Device>)>,
}

impl Bus {
    pub fn read(&self, address: u16) -> u8 {
        self.devices
            .iter()
            .find(|(r, _)| r.contains(&address))
            .map_or(0xff, |(r, d)| d.read(address - r.start))
    }
}

#[derive(Debug, Default)]
pub struct Cpu {
    a: u8,
    pc: u16,
    carry: bool,
}

impl Cpu {
    fn fetch(&mut self, bus: &Bus) -> u8 {
        self.pc = self.pc.wrapping_add(1);
        bus.read(self.pc - 1)
    }
    pub fn step(&mut self, bus: &Bus) -> bool {
        match self.fetch(bus) {
            0xa9 => self.a = self.fetch(bus),
            0x69 => (self.a, self.carry) = self.a.overflowing_add(self.fetch(bus)),
            0x4c => {
                let low = self.fetch(bus);
                let high = self.fetch(bus);
                self.pc = (high as u16) << 8 | low;
            }
            0x90 if !self.carry => {
                self.pc = self.pc.wrapping_add_signed(self.fetch(bus) as i8 as i16)
            }
            _ => return false,
        }
        true
    }
}

pub fn boot(program: [u8; 16]) -> u8 {
    let bus = Bus {
        devices: vec![(0..16, Box::new(program))],
    };
    let mut cpu = Cpu::default();
    while cpu.step(&bus) {}
    cpu.a
}
