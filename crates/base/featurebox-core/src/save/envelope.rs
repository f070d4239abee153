//! The version and the checksum around a state's fields.

use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::checksum::checksum;
use crate::SettingError;

/// A value that can be part of a saved state.
pub trait Part: Serialize + DeserializeOwned {}

impl<T: Serialize + DeserializeOwned> Part for T {}

/// The number `N`, which refuses to load from any other.
#[derive(Clone, Copy, Debug)]
pub struct Version<const N: u16>;

impl<const N: u16> Serialize for Version<N> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u16(N)
    }
}

impl<'de, const N: u16> Deserialize<'de> for Version<N> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match u16::deserialize(from)? {
            found if found == N => Ok(Self),
            found => Err(de::Error::custom(format_args!(
                "this was saved as version {found}, but this release reads version {N}"
            ))),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<const N: u16, State, Check> {
    version: Version<N>,
    state: State,
    check: Check,
}

/// Its name is [`STATE_MARK`](super::checksum::STATE_MARK).
#[derive(Serialize, Deserialize)]
struct SavedState<T>(T);

/// A checksum that is worked out only if it is written.
struct Check<'a, State>(&'static str, &'a State);

impl<State: Serialize> Serialize for Check<'_, State> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u32(checksum(self.0, self.1).map_err(ser::Error::custom)?)
    }
}

/// Writes the fields of the state called `name`, with the version `N` and their checksum.
pub fn save<const N: u16, S: Serializer>(
    name: &'static str,
    state: &impl Serialize,
    to: S,
) -> Result<S::Ok, S::Error> {
    SavedState(Envelope { version: Version::<N>, state, check: Check(name, state) }).serialize(to)
}

/// The checksum that a state was saved with.
#[derive(Debug)]
#[must_use = "the fields may be damaged until they are verified"]
pub struct Loaded(u32);

impl Loaded {
    /// Reads what [`save`] wrote as version `N`.
    pub fn read<'de, const N: u16, State: Deserialize<'de>, D: Deserializer<'de>>(
        from: D,
    ) -> Result<(State, Self), D::Error> {
        let SavedState(Envelope::<N, _, _> { state, check, .. }) = Deserialize::deserialize(from)?;
        Ok((state, Self(check)))
    }

    /// Succeeds if these are the fields that the state called `name` was saved with.
    pub fn verify<E: de::Error>(self, name: &str, state: &impl Serialize) -> Result<(), E> {
        if checksum(name, state).map_err(E::custom)? == self.0 {
            return Ok(());
        }
        Err(E::custom(format_args!("the saved state is damaged, or is not that of {name}")))
    }
}

/// What a setter returns: the settings, or a `Result` of them.
pub trait Applied<Settings> {
    /// The same, as a `Result`.
    fn applied(self) -> Result<Settings, SettingError>;
}

impl<Settings: Serialize> Applied<Settings> for Settings {
    fn applied(self) -> Result<Settings, SettingError> {
        Ok(self)
    }
}

impl<Settings> Applied<Settings> for Result<Settings, SettingError> {
    fn applied(self) -> Self {
        self
    }
}
