//! `field=value` text.

use core::fmt;

use crate::{Field, Map};

/// A `field=value` that cannot be applied. Its message lists what would be valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError<'a> {
    /// An item without `=`.
    NoValue(&'a str),
    /// A name that is not in the map.
    UnknownField(&'a str, &'static Map),
    /// A field that only the chip can change.
    ReadOnly(&'a str, &'static Map),
    /// A value that is not a number, or is too large for the field.
    BadValue(&'a str, &'static Field),
}

impl fmt::Display for ParseError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoValue(item) => write!(f, "`{item}` has no value: write field=value"),
            Self::UnknownField(name, map) => {
                write!(f, "the {} has no field `{name}`", map.chip)?;
                list_writable(f, map)
            }
            Self::ReadOnly(name, map) => {
                write!(f, "the {}'s field `{name}` is read-only", map.chip)?;
                list_writable(f, map)
            }
            Self::BadValue(value, field) => {
                let (name, max) = (field.name, field.max());
                write!(f, "{name} is `{value}`, but must be from 0 to {max} (decimal or 0x)")
            }
        }
    }
}

impl core::error::Error for ParseError<'_> {}

fn list_writable(f: &mut fmt::Formatter<'_>, map: &Map) -> fmt::Result {
    f.write_str("; the fields to set are")?;
    let writable = map.fields.iter().filter(|field| field.access.is_writable());
    for (index, field) in writable.enumerate() {
        write!(f, "{} {}", if index == 0 { "" } else { "," }, field.name)?;
    }
    Ok(())
}

/// Reads a number in decimal, or in hexadecimal after `0x`.
pub fn parse_number(text: &str) -> Option<u32> {
    let hex = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
    let digits = hex.unwrap_or(text);
    let unsigned = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    u32::from_str_radix(digits, if hex.is_some() { 16 } else { 10 }).ok().filter(|_| unsigned)
}

/// The index of a writable field, and its new code.
pub(crate) fn assignment<'a>(
    map: &'static Map,
    name: &'a str,
    value: &'a str,
) -> Result<(usize, u16), ParseError<'a>> {
    let (name, value) = (name.trim(), value.trim());
    let index = map.position(name).ok_or(ParseError::UnknownField(name, map))?;
    let field = &map.fields[index];
    if !field.access.is_writable() {
        return Err(ParseError::ReadOnly(name, map));
    }
    let code = parse_number(value).and_then(|code| u16::try_from(code).ok());
    let code = code.filter(|&code| code <= field.max());
    Ok((index, code.ok_or(ParseError::BadValue(value, field))?))
}

pub(crate) fn list<'a>(
    map: &'static Map,
    list: &'a str,
) -> impl Iterator<Item = Result<(usize, u16), ParseError<'a>>> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty()).map(move |item| {
        let (name, value) = item.split_once('=').ok_or_else(|| match map.field(item) {
            Some(_) => ParseError::NoValue(item),
            None => ParseError::UnknownField(item, map),
        })?;
        assignment(map, name, value)
    })
}
