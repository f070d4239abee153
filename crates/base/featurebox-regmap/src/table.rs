//! A register table as data.

use core::fmt;

/// How the bus reaches a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Access {
    /// A setting that cannot be read back.
    Write,
    /// A setting that can be read back.
    ReadWrite,
    /// A status that only the chip changes.
    Read,
    /// Writing it makes the chip do something once, so it is not one of the chip's settings.
    Action,
    /// A setting carried by bits of the register *address*. The data byte is a dummy.
    Address,
}

impl Access {
    /// Whether the bus can change the field.
    pub const fn is_writable(self) -> bool {
        !matches!(self, Self::Read)
    }

    /// Whether the bus can read the field.
    pub const fn is_readable(self) -> bool {
        matches!(self, Self::Read | Self::ReadWrite)
    }

    /// Whether the field is part of the chip's lasting set-up.
    pub const fn is_setting(self) -> bool {
        matches!(self, Self::Write | Self::ReadWrite | Self::Address)
    }
}

impl fmt::Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Write => "write",
            Self::ReadWrite => "read/write",
            Self::Read => "read",
            Self::Action => "action",
            Self::Address => "address",
        })
    }
}

/// A run of bits in one register. It prints as `36H[6:3]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bits {
    /// The register's address.
    pub address: u8,
    /// The highest bit.
    pub high: u8,
    /// The lowest bit.
    pub low: u8,
}

impl Bits {
    /// The bits `[high, low]`, or the one bit `[n]`, of the register at `address`.
    ///
    /// # Panics
    /// If they are not bits of a byte, in that order. In a declaration, that fails the build.
    pub const fn new(address: u8, ends: &[u8]) -> Self {
        let (high, low) = (ends[0], ends[ends.len() - 1]);
        assert!(low <= high && high < 8, "bits are written [high:low], from 7 down to 0");
        Self { address, high, low }
    }

    /// How many bits there are.
    pub const fn width(self) -> u8 {
        self.high - self.low + 1
    }

    /// The bits as a mask over their register.
    pub const fn mask(self) -> u8 {
        (u8::MAX >> (8 - self.width())) << self.low
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { address, high, low } = self;
        if high == low {
            write!(f, "{address:02X}H[{high}]")
        } else {
            write!(f, "{address:02X}H[{high}:{low}]")
        }
    }
}

/// One row of a register table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The name, in lower case.
    pub name: &'static str,
    /// What the field does.
    pub meaning: &'static str,
    /// How the bus reaches it.
    pub access: Access,
    /// Where it lives, most significant part first.
    pub parts: &'static [Bits],
    /// Its code after a reset.
    pub reset: u16,
    /// The codes that the datasheet reserves.
    pub reserved: &'static [u16],
}

impl Field {
    /// A row as [`register_map!`](crate::register_map) declares it. `type_max` is the largest value
    /// of its getter's type.
    ///
    /// # Panics
    /// If the field is wider than its type, or its reset code wider than the field.
    pub const fn new(
        (name, meaning): (&'static str, &'static str),
        (access, parts): (Access, &'static [Bits]),
        (reset, reserved): (u16, &'static [u16]),
        type_max: u16,
    ) -> Self {
        let field = Self { name, meaning: meaning.trim_ascii(), access, parts, reset, reserved };
        assert!(field.width() <= 16 && field.max() <= type_max, "a field is wider than its type");
        assert!(reset <= field.max(), "a reset value is wider than its field");
        field
    }

    /// The width in bits.
    pub const fn width(&self) -> u8 {
        let (mut width, mut index) = (0, 0);
        while index < self.parts.len() {
            width += self.parts[index].width();
            index += 1;
        }
        width
    }

    /// The highest code.
    pub const fn max(&self) -> u16 {
        u16::MAX >> (16 - self.width())
    }

    /// The field's bits in the register at `address`, as a mask.
    pub const fn mask_at(&self, address: u8) -> u8 {
        let (mut mask, mut index) = (0, 0);
        while index < self.parts.len() {
            if self.parts[index].address == address {
                mask |= self.parts[index].mask();
            }
            index += 1;
        }
        mask
    }

    /// The parts in the register at `address`, each with its place in the code.
    fn parts_at(&self, address: u8) -> impl Iterator<Item = (Bits, u8)> {
        let placed = self.parts.iter().scan(self.width(), |shift, &part| {
            *shift -= part.width();
            Some((part, *shift))
        });
        placed.filter(move |(part, _)| part.address == address)
    }

    /// What `code` puts into the register at `address`.
    pub(crate) fn pack(&self, code: u16, address: u8) -> u8 {
        let packed = |(part, shift): (Bits, u8)| ((code >> shift) as u8) << part.low & part.mask();
        self.parts_at(address).map(packed).sum()
    }

    /// What `code` becomes when the register at `address` takes `byte`.
    pub(crate) fn unpack(&self, code: u16, address: u8, byte: u8) -> u16 {
        self.parts_at(address).fold(code, |code, (part, shift)| {
            let place = |bits: u8| u16::from(bits >> part.low) << shift;
            code & !place(part.mask()) | place(byte & part.mask())
        })
    }

    const fn overlaps(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < self.parts.len() {
            let part = self.parts[index];
            if part.mask() & other.mask_at(part.address) != 0 {
                return true;
            }
            index += 1;
        }
        false
    }
}

/// A chip's register table.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Map {
    /// The chip's type number.
    pub chip: &'static str,
    /// The fields, in the order declared.
    pub fields: &'static [Field],
}

impl Map {
    /// The table of `chip`.
    ///
    /// # Panics
    /// If two fields share a bit.
    pub const fn new(chip: &'static str, fields: &'static [Field]) -> Self {
        let mut rest = fields;
        while let [field, later @ ..] = rest {
            let mut index = 0;
            while index < later.len() {
                assert!(!field.overlaps(&later[index]), "two fields share a bit");
                index += 1;
            }
            rest = later;
        }
        Self { chip, fields }
    }

    /// The field with this name, in either case.
    pub fn field(&self, name: &str) -> Option<&'static Field> {
        self.position(name).map(|index| &self.fields[index])
    }

    /// The fields with bits in the register at `address`.
    pub fn fields_at(&self, address: u8) -> impl Iterator<Item = &'static Field> + use<> {
        self.fields.iter().filter(move |field| field.mask_at(address) != 0)
    }

    /// The addresses of all registers, in rising order.
    pub fn addresses(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|&address| self.fields_at(address).next().is_some())
    }

    /// The bits at `address` that no field covers.
    pub fn reserved_bits(&self, address: u8) -> u8 {
        self.fields.iter().fold(u8::MAX, |free, field| free & !field.mask_at(address))
    }

    /// The register and byte that a bus write stands for. They differ from `address` and `data` only
    /// for [`Access::Address`] fields.
    pub fn resolve(&self, address: u8, data: u8) -> (u8, u8) {
        let coded = self.fields.iter().filter(|field| field.access == Access::Address);
        coded
            .map(|field| field.parts[0].address)
            .find(|&base| address & self.reserved_bits(base) == base)
            .map_or((address, data), |base| (base, address ^ base))
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name.eq_ignore_ascii_case(name))
    }
}
