//! A hash of a state's values that is the same in every `serde` format and on every platform.
//!
//! It is 32-bit FNV-1a over the state's name and then each value in order, with every number,
//! length and variant as eight little-endian bytes. A state inside another is left out, because it
//! has a checksum of its own and must be free to change its version.

use core::fmt::{Display, Error};

use serde::ser::{self, Serialize, Serializer};

/// What marks a state inside another one.
pub(super) const STATE_MARK: &str = "SavedState";

pub(super) fn checksum(name: &str, state: &impl Serialize) -> Result<u32, Error> {
    let mut hash = Fnv(0x811C_9DC5);
    hash.bytes(name.as_bytes());
    state.serialize(&mut hash)?;
    Ok(hash.0)
}

struct Fnv(u32);

impl Fnv {
    fn bytes(&mut self, bytes: &[u8]) {
        let mix = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        self.0 = bytes.iter().fold(self.0, mix);
    }

    fn number(&mut self, number: u64) -> Result<&mut Self, Error> {
        self.bytes(&number.to_le_bytes());
        Ok(self)
    }
}

macro_rules! numbers {
    ($($method:ident: $type:ty),+) => {$(
        fn $method(self, value: $type) -> Result<(), Error> {
            self.number(value as u64).map(drop)
        }
    )+};
}

type Name = &'static str;

impl Serializer for &mut Fnv {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    numbers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);
    numbers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64);
    numbers!(serialize_bool: bool, serialize_char: char);

    fn serialize_u128(self, value: u128) -> Result<(), Error> {
        self.serialize_bytes(&value.to_le_bytes())
    }

    fn serialize_i128(self, value: i128) -> Result<(), Error> {
        self.serialize_bytes(&value.to_le_bytes())
    }

    fn serialize_f32(self, value: f32) -> Result<(), Error> {
        self.serialize_u32(value.to_bits())
    }

    fn serialize_f64(self, value: f64) -> Result<(), Error> {
        self.serialize_u64(value.to_bits())
    }

    fn serialize_str(self, text: &str) -> Result<(), Error> {
        self.serialize_bytes(text.as_bytes())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<(), Error> {
        self.number(bytes.len() as u64).map(|hash| hash.bytes(bytes))
    }

    fn collect_str<T: Display + ?Sized>(self, _: &T) -> Result<(), Error> {
        Err(Error)
    }

    fn serialize_none(self) -> Result<(), Error> {
        self.serialize_bool(false)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<(), Error> {
        value.serialize(self.number(1)?)
    }

    fn serialize_unit(self) -> Result<(), Error> {
        Ok(())
    }

    fn serialize_unit_struct(self, _: Name) -> Result<(), Error> {
        Ok(())
    }

    fn serialize_unit_variant(self, _: Name, variant: u32, _: Name) -> Result<(), Error> {
        self.serialize_u32(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Name,
        value: &T,
    ) -> Result<(), Error> {
        if name == STATE_MARK { Ok(()) } else { value.serialize(self) }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        variant: u32,
        _: Name,
        value: &T,
    ) -> Result<(), Error> {
        value.serialize(self.number(variant.into())?)
    }

    fn serialize_seq(self, len: Option<usize>) -> Result<Self, Error> {
        self.number(len.ok_or(Error)? as u64)
    }

    fn serialize_map(self, len: Option<usize>) -> Result<Self, Error> {
        self.serialize_seq(len)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self, Error> {
        Ok(self)
    }

    fn serialize_tuple_struct(self, _: Name, _: usize) -> Result<Self, Error> {
        Ok(self)
    }

    fn serialize_struct(self, _: Name, _: usize) -> Result<Self, Error> {
        Ok(self)
    }

    fn serialize_tuple_variant(self, _: Name, at: u32, _: Name, _: usize) -> Result<Self, Error> {
        self.number(at.into())
    }

    fn serialize_struct_variant(self, _: Name, at: u32, _: Name, _: usize) -> Result<Self, Error> {
        self.number(at.into())
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

/// Each part of a compound value is hashed in turn.
macro_rules! compounds {
    ($($compound:ident { $($method:ident($($name:ty)?))+ })+) => {$(
        impl ser::$compound for &mut Fnv {
            type Ok = ();
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $(_: $name,)? part: &T) -> Result<(), Error> {
                part.serialize(&mut **self)
            })+

            fn end(self) -> Result<(), Error> {
                Ok(())
            }
        }
    )+};
}

compounds! {
    SerializeSeq { serialize_element() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeMap { serialize_key() serialize_value() }
    SerializeStruct { serialize_field(Name) }
    SerializeStructVariant { serialize_field(Name) }
}
