//! Registers in `serde`, as a map from each field's name to its code.

use core::fmt;

use featurebox_core::SettingError;
use serde::de::{DeserializeSeed, Error, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Map, RegisterFile};

/// Any declared registers, which `serde` saves as a map from each field's name to its code.
///
/// On loading, a field that is left out has its reset code. An unknown name, or a code too wide
/// for its field, is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Saved<Registers>(pub Registers);

impl<Registers: RegisterFile> Serialize for Saved<Registers> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut map = to.serialize_map(Some(self.0.codes().len()))?;
        for (field, code) in self.0.map().fields.iter().zip(self.0.codes()) {
            map.serialize_entry(field.name, code)?;
        }
        map.end()
    }
}

impl<'de, Registers: RegisterFile + Default> Deserialize<'de> for Saved<Registers> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Loader(Registers::default())).map(Self)
    }
}

struct Loader<Registers>(Registers);

impl<'de, Registers: RegisterFile> Visitor<'de> for Loader<Registers> {
    type Value = Registers;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the register fields of the {}", self.0.map().chip)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Registers, A::Error> {
        let map = self.0.map();
        while let Some(index) = entries.next_key_seed(Position(map))? {
            let field = &map.fields[index];
            let code = SettingError::check(field.name, entries.next_value()?, 0..=field.max());
            self.0.codes_mut()[index] = code.map_err(Error::custom)?;
        }
        Ok(self.0)
    }
}

/// Reads a field's name as its place in the table.
struct Position(&'static Map);

impl<'de> DeserializeSeed<'de> for Position {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<usize, D::Error> {
        from.deserialize_str(self)
    }
}

impl Visitor<'_> for Position {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a register field")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        let unknown = || E::custom(format_args!("the {} has no field `{name}`", self.0.chip));
        self.0.position(name).ok_or_else(unknown)
    }
}
