//! What every declared register struct can do.

use core::fmt;

use crate::parse::{self, ParseError};
use crate::{Access, Field, Map};

/// Access by bus address and by name to a struct made by [`register_map!`](crate::register_map).
///
/// These methods only move bits. Side effects, such as clearing on a read, are the chip's to add.
pub trait RegisterFile {
    /// The register table.
    fn map(&self) -> &'static Map;

    /// The code of each field, in the order of the table.
    fn codes(&self) -> &[u16];

    /// The codes, to change. Each must stay within its field's [`Field::max`].
    fn codes_mut(&mut self) -> &mut [u16];

    /// The code of the field with this name.
    fn get(&self, name: &str) -> Option<u16> {
        self.map().position(name).map(|index| self.codes()[index])
    }

    /// Sets a writable field from text: a raw code, in decimal or after `0x`.
    fn set<'a>(&mut self, name: &'a str, value: &'a str) -> Result<(), ParseError<'a>> {
        let (index, code) = parse::assignment(self.map(), name, value)?;
        self.codes_mut()[index] = code;
        Ok(())
    }

    /// Sets fields from a list such as `gain=3,mode=0x2`. After an error nothing has changed.
    fn apply<'a>(&mut self, list: &'a str) -> Result<(), ParseError<'a>> {
        let map = self.map();
        parse::list(map, list).try_for_each(|item| item.map(drop))?;
        for (index, code) in parse::list(map, list).flatten() {
            self.codes_mut()[index] = code;
        }
        Ok(())
    }

    /// A write from the bus. Returns whether a writable field is at `address`.
    fn write(&mut self, address: u8, data: u8) -> bool {
        let (address, byte) = self.map().resolve(address, data);
        store(self, address, byte, Access::is_writable)
    }

    /// A read from the bus, or `None` if no readable field is at `address`.
    fn read(&self, address: u8) -> Option<u8> {
        load(self, address, Access::is_readable)
    }

    /// The register at `address`, whatever its access.
    fn byte(&self, address: u8) -> Option<u8> {
        load(self, address, |_| true)
    }

    /// Changes the register at `address`, whatever its access, as the chip itself may.
    fn set_byte(&mut self, address: u8, byte: u8) -> bool {
        store(self, address, byte, |_| true)
    }

    /// The bus writes, as `(address, data)`, that give a chip these settings. Registers that hold
    /// only actions or status are left out, and action bits beside a setting are sent as 0.
    fn writes(&self) -> impl Iterator<Item = (u8, u8)>
    where
        Self: Sized,
    {
        self.map().addresses().filter_map(|address| {
            load(self, address, Access::is_setting).map(|byte| on_bus(self.map(), address, byte))
        })
    }

    /// Writes the settings as a list that [`apply`](Self::apply) takes.
    fn fmt_settings(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let settings = fields(self).filter(|(field, _)| field.access.is_setting());
        for (index, (field, code)) in settings.enumerate() {
            write!(f, "{}{}={code}", if index == 0 { "" } else { "," }, field.name)?;
        }
        Ok(())
    }

    /// Writes every field as `Debug` writes a struct called `name`.
    fn fmt_fields(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct(name);
        for (field, code) in fields(self) {
            out.field(field.name, &code);
        }
        out.finish()
    }
}

/// The inverse of [`Map::resolve`].
pub(crate) fn on_bus(map: &Map, address: u8, byte: u8) -> (u8, u8) {
    if map.fields_at(address).any(|field| field.access == Access::Address) {
        (address | byte, 0)
    } else {
        (address, byte)
    }
}

fn fields(file: &(impl RegisterFile + ?Sized)) -> impl Iterator<Item = (&'static Field, u16)> {
    file.map().fields.iter().zip(file.codes().iter().copied())
}

pub(crate) fn load(
    file: &(impl RegisterFile + ?Sized),
    address: u8,
    allowed: fn(Access) -> bool,
) -> Option<u8> {
    fields(file)
        .filter(|(field, _)| allowed(field.access) && field.mask_at(address) != 0)
        .map(|(field, code)| field.pack(code, address))
        .reduce(|byte, bits| byte | bits)
}

pub(crate) fn store(
    file: &mut (impl RegisterFile + ?Sized),
    address: u8,
    byte: u8,
    allowed: fn(Access) -> bool,
) -> bool {
    let mut found = false;
    for (field, code) in file.map().fields.iter().zip(file.codes_mut()) {
        if allowed(field.access) && field.mask_at(address) != 0 {
            *code = field.unpack(*code, address, byte);
            found = true;
        }
    }
    found
}
