//! The description of one setting.

use std::fmt;
use std::ops::RangeInclusive;

/// The name of the field that selects a variant, and so decides which other fields there are.
pub const FORM: &str = "form";

/// A setting that is given as `name=value`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its name. Either case is accepted.
    pub name: &'static str,
    /// What it does, on one line.
    pub meaning: String,
    /// The values that it takes.
    pub values: Values,
    /// Its value when none is given, if it has one.
    pub default: Option<String>,
    /// The value that was given, or else the default.
    pub value: Option<String>,
}

/// The values that a [`Field`] takes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Values {
    /// A whole number, in decimal or after `0x`.
    Range(RangeInclusive<i64>),
    /// One of these words.
    Choice(Vec<&'static str>),
    /// Any text. The help shows this placeholder, such as `FILE`.
    Text(String),
}

impl Values {
    /// The words of a choice. Other kinds have none.
    pub fn words(&self) -> &[&'static str] {
        match self {
            Self::Choice(words) => words,
            _ => &[],
        }
    }
}

/// As the help shows them: `0 to 7`, `top|bottom` or `FILE`.
impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range(range) => write!(f, "{} to {}", range.start(), range.end()),
            Self::Choice(words) => f.write_str(&words.join("|")),
            Self::Text(placeholder) => f.write_str(placeholder),
        }
    }
}
