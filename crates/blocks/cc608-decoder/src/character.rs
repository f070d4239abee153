//! The character set.

/// The bits of a byte that are not parity.
pub(crate) const DATA_BITS: u8 = 0x7F;

/// One of the 175 characters that a caption can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Character(u8);

pub(crate) const FIRST_SPECIAL: u8 = 0x10;
pub(crate) const FIRST_STANDARD: u8 = 0x20;
pub(crate) const FIRST_EXTENDED: u8 = 0x80;
const LAST: u8 = 0xBF;

/// The place of the transparent space, which is no character, among the special ones.
pub(crate) const TRANSPARENT_SPACE: u8 = 0x19;

#[rustfmt::skip]
const UNICODE: [char; (LAST - FIRST_SPECIAL + 1) as usize] = [
    '®', '°', '½', '¿', '™', '¢', '£', '♪', 'à', ' ', 'è', 'â', 'ê', 'î', 'ô', 'û',

    ' ', '!', '"', '#', '$', '%', '&', '\'', '(', ')', 'á', '+', ',', '-', '.', '/',
    '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', ':', ';', '<', '=', '>', '?',
    '@', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O',
    'P', 'Q', 'R', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z', '[', 'é', ']', 'í', 'ó',
    'ú', 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o',
    'p', 'q', 'r', 's', 't', 'u', 'v', 'w', 'x', 'y', 'z', 'ç', '÷', 'Ñ', 'ñ', '█',

    'Á', 'É', 'Ó', 'Ú', 'Ü', 'ü', '‘', '¡', '*', '’', '—', '©', '℠', '•', '“', '”',
    'À', 'Â', 'Ç', 'È', 'Ê', 'Ë', 'ë', 'Î', 'Ï', 'ï', 'Ô', 'Ù', 'ù', 'Û', '«', '»',
    'Ã', 'ã', 'Í', 'Ì', 'ì', 'Ò', 'ò', 'Õ', 'õ', '{', '}', '\\', '^', '_', '|', '~',
    'Ä', 'ä', 'Ö', 'ö', 'ß', '¥', '¤', '¦', 'Å', 'å', 'Ø', 'ø', '┌', '┐', '└', '┘',
];

impl Character {
    /// The standard space.
    pub const SPACE: Self = Self(b' ');

    /// The solid block, which also stands for a byte that failed its parity check.
    pub const BLOCK: Self = Self(0x7F);

    /// The character with this [`code`](Self::code), if there is one.
    pub const fn from_code(code: u8) -> Option<Self> {
        match code {
            TRANSPARENT_SPACE => None,
            FIRST_SPECIAL..=LAST => Some(Self(code)),
            _ => None,
        }
    }

    /// The standard character for the low seven bits of `byte`, if they are a printing code.
    pub(crate) fn standard(byte: u8) -> Option<Self> {
        let code = byte & DATA_BITS;
        (code >= FIRST_STANDARD).then_some(Self(code))
    }

    /// 10h to 1Fh for the special characters, 20h to 7Fh for the standard ones, as they are sent,
    /// and 80h to BFh for the extended ones.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// The character that shows `unicode`, if there is one.
    pub fn from_char(unicode: char) -> Option<Self> {
        Self::all().find(|character| character.to_char() == unicode)
    }

    /// The same character in Unicode.
    pub const fn to_char(self) -> char {
        UNICODE[(self.0 - FIRST_SPECIAL) as usize]
    }

    /// Every character, in the order of the codes.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (FIRST_SPECIAL..=LAST).filter_map(Self::from_code)
    }
}

/// A character is saved as its code, and a code that is no character's does not load.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Character {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let code = u8::deserialize(from)?;
        let unknown =
            || serde::de::Error::custom(format_args!("no caption character has the code {code}"));
        Self::from_code(code).ok_or_else(unknown)
    }
}
