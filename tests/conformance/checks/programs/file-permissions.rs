use std::fmt;
use std::ops::BitOr;

macro_rules! flags {
    ($vis:vis struct $name:ident: $repr:ty { $($flag:ident = $bit:expr;)+ }) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        $vis struct $name($repr);
        impl $name {
            $(pub const $flag: Self = Self(1 << $bit);)+
            const NAMES: &'static [(&'static str, Self)] = &[$((stringify!($flag), Self::$flag)),+];
            pub fn contains(self, other: Self) -> bool { self.0 & other.0 == other.0 }
        }
        impl BitOr for $name {
            type Output = Self;
            fn bitor(self, rhs: Self) -> Self { Self(self.0 | rhs.0) }
        }
    };
}

flags! {
    pub struct Access: u8 {
        EXECUTE = 0;
        WRITE = 1;
        READ = 2;
    }
}

impl fmt::Debug for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(
                Self::NAMES
                    .iter()
                    .filter(|n| self.contains(n.1))
                    .map(|n| n.0),
            )
            .finish()
    }
}

pub fn from_mode(mode: u16) -> [Access; 3] {
    [6, 3, 0].map(|shift| Access((mode >> shift & 0o7) as u8))
}

pub fn may_edit(mode: u16, owner: bool) -> bool {
    let [user, _, other] = from_mode(mode);
    let mut needed = Access::READ;
    needed = needed + Access::WRITE;
    if owner { user } else { other }.contains(needed)
}
