//! The fields that `serde` cannot take as they are.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// An array of any length from 1. `serde` itself stops at 32.
#[derive(Debug)]
pub struct Array<A>(pub A);

impl<T: Serialize, const N: usize> Serialize for Array<&[T; N]> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut tuple = to.serialize_tuple(N)?;
        self.0.iter().try_for_each(|value| tuple.serialize_element(value))?;
        tuple.end()
    }
}

impl<'de, T: Deserialize<'de> + Clone, const N: usize> Deserialize<'de> for Array<[T; N]> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_tuple(N, Elements(PhantomData)).map(Self)
    }
}

struct Elements<T, const N: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de> + Clone, const N: usize> Visitor<'de> for Elements<T, N> {
    type Value = [T; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {N} values")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut values: A) -> Result<[T; N], A::Error> {
        let mut next = |at| values.next_element()?.ok_or_else(|| Error::invalid_length(at, &self));
        let mut array = core::array::repeat(next(0)?);
        for (at, value) in array.iter_mut().enumerate().skip(1) {
            *value = next(at)?;
        }
        Ok(array)
    }
}

/// The storage that a caller gave to a memory.
///
/// Any storage can be saved. Loading needs one that owns its words and that `serde` can fill from
/// a sequence, such as a `Vec<u16>`, a `Box<[u16]>` or, without an allocator, a `heapless::Vec`.
#[derive(Debug, Deserialize)]
#[serde(transparent)]
pub struct Words<Storage>(pub Storage);

impl<Storage: AsRef<[u16]>> Serialize for Words<&Storage> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.0.as_ref().serialize(to)
    }
}
