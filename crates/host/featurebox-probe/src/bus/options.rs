//! What a user can choose, and what can go wrong.

use std::str::FromStr;
use std::{fmt, io};

use bus_protocols::serial;

/// How to decode a capture. By default, everything is found from the capture itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The bus.
    pub protocol: Option<Protocol>,
    /// The name of the clock channel, with any of its scopes.
    pub clock: Option<String>,
    /// The name of the data channel.
    pub data: Option<String>,
    /// The name of the reset channel of SNERT or the UART.
    pub reset: Option<String>,
    /// The rate that the capture was sampled at.
    pub sample_rate: Option<Rate>,
    /// The voltage above which an analog channel is high.
    pub threshold: Option<f64>,
    /// Chips that are not at their usual I2C address.
    pub addresses: Vec<Address>,
    /// What to write.
    pub format: Format,
    /// Whether an existing file may be replaced.
    pub force: bool,
}

/// A bus. It is read from `i2c`, `snert` or `uart0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Protocol {
    /// I2C.
    I2c,
    /// Philips' SNERT.
    Snert,
    /// The 8051's UART mode 0.
    Uart0,
}

impl Protocol {
    /// Every bus.
    pub const ALL: [Self; 3] = [Self::I2c, Self::Snert, Self::Uart0];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::I2c => "i2c",
            Self::Snert => "snert",
            Self::Uart0 => "uart0",
        }
    }

    pub(super) const fn serial(self) -> Option<serial::Protocol> {
        match self {
            Self::I2c => None,
            Self::Snert => Some(serial::Protocol::Snert),
            Self::Uart0 => Some(serial::Protocol::Uart0),
        }
    }
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::I2c => "I2C",
            Self::Snert => "SNERT",
            Self::Uart0 => "UART mode 0",
        })
    }
}

/// What is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Times, named fields, warnings and the closing settings.
    #[default]
    Text,
    /// The transactions alone, such as `S 68W A 0E A P`.
    Lines,
    /// All that the text has, as one JSON document.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 3] = [Self::Text, Self::Lines, Self::Json];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Lines => "lines",
            Self::Json => "json",
        }
    }

    /// The format that a file's extension asks for.
    pub fn of_path(path: &std::path::Path) -> Self {
        let asks = |format: &Self| {
            path.extension().is_some_and(|it| it.eq_ignore_ascii_case(format.name()))
        };
        Self::ALL.into_iter().find(asks).unwrap_or_default()
    }
}

/// Samples a second. It is read from such as `24MHz`, `500k` or `1e6`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rate(pub(super) f64);

impl FromStr for Rate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let rate = crate::capture::hertz(text).map(Self);
        rate.ok_or_else(|| Error::Usage("a rate is written like 24MHz, 500k or 1e6".into()))
    }
}

/// A chip's 7-bit I2C address. It is read from such as `saa5252=0x15`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    pub(super) chip: &'static str,
    pub(super) address: u8,
}

/// Why a capture was not decoded to its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option is wrong, or does not fit the capture.
    #[error("{0}")]
    Usage(String),
    /// The capture is bad, or a file cannot be read or written.
    #[error(transparent)]
    File(#[from] featurebox_io::Error),
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::File(error.into())
    }
}
