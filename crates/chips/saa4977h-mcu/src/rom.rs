//! ROM images, from binary or Intel HEX.

use std::fmt;

use featurebox_core::saved_state;
use ihex::Record;

/// What an unprogrammed byte reads as.
const ERASED: u8 = 0xFF;

/// The hex digits in the shortest record.
const SHORTEST_RECORD: usize = 10;

/// Ends a DOS text file.
const CONTROL_Z: u8 = 0x1A;

/// Why a file is not a ROM.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RomError {
    /// It holds no code.
    #[error("the ROM holds no code")]
    Empty,
    /// It is over [`Rom::LONGEST_FILE`] bytes.
    #[error("the file is over {} bytes, far more than a ROM of 16 KB needs", Rom::LONGEST_FILE)]
    FileTooLong,
    /// It has code past the end of the ROM.
    #[error("there is code at {address:04X}H, but the ROM has 16 KB and ends at 3FFFH")]
    TooLarge {
        /// The address at fault.
        address: usize,
    },
    /// It is an ELF file.
    #[error("this is an ELF file; convert it to Intel HEX or binary")]
    Elf,
    /// A line is not an Intel HEX record.
    #[error("line {line} is not an Intel HEX record: {cause}")]
    Record {
        /// The line, from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// Two records give one address different values.
    #[error("line {line} gives {address:04X}H a second, different value")]
    Overlap {
        /// The line, from 1.
        line: usize,
        /// The address at fault.
        address: usize,
    },
    /// A record follows the end record.
    #[error("line {line} comes after the end record")]
    AfterEnd {
        /// The line, from 1.
        line: usize,
    },
    /// The end record is missing.
    #[error("the end record (:00000001FF) is missing, so the file may be cut short")]
    NoEnd,
}

/// 16 KB of code. What an image leaves out reads as FFH.
#[derive(Clone, PartialEq, Eq)]
pub struct Rom {
    bytes: Vec<u8>,
}

saved_state! {
    impl[] Rom, "an 8051 ROM", version 1:
    { bytes }
}

impl Rom {
    /// The size of the ROM in bytes.
    pub const SIZE: usize = 16 * 1024;

    /// The most bytes that [`parse`](Self::parse) takes.
    pub const LONGEST_FILE: usize = 1 << 20;

    /// Reads a file's contents: as Intel HEX if they are text, and otherwise as binary.
    pub fn parse(file: &[u8]) -> Result<Self, RomError> {
        if file.len() > Self::LONGEST_FILE {
            return Err(RomError::FileTooLong);
        }
        if file.starts_with(b"\x7FELF") {
            return Err(RomError::Elf);
        }
        as_text(file).map_or_else(|| Self::from_binary(file), |text| Self::from_hex(&text))
    }

    /// Takes an image that starts at address 0. Padding past 16 KB, all FFH or all 0, is dropped.
    pub fn from_binary(image: &[u8]) -> Result<Self, RomError> {
        let (code, rest) = image.split_at(image.len().min(Self::SIZE));
        let padding = if rest.last() == Some(&0) { 0 } else { ERASED };
        if let Some(past) = rest.iter().position(|&byte| byte != padding) {
            return Err(RomError::TooLarge { address: Self::SIZE + past });
        }
        if code.is_empty() {
            return Err(RomError::Empty);
        }
        let mut bytes = code.to_vec();
        bytes.resize(Self::SIZE, ERASED);
        Ok(Self { bytes })
    }

    /// Reads Intel HEX. Blank lines, and comments after `;`, `#` or `//`, are skipped.
    pub fn from_hex(text: &str) -> Result<Self, RomError> {
        let (mut bytes, mut base, mut ended) = (vec![None; Self::SIZE], 0_usize, false);
        for (line, text) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
            let text = text.split([';', '#', '/']).next().unwrap_or_default().trim();
            if text.is_empty() {
                continue;
            }
            if ended {
                return Err(RomError::AfterEnd { line });
            }
            match record(text).map_err(|cause| RomError::Record { line, cause })? {
                Record::Data { offset, value } => {
                    for (index, byte) in value.into_iter().enumerate() {
                        let address = base.saturating_add(usize::from(offset) + index);
                        match bytes.get_mut(address).map(|slot| slot.replace(byte)) {
                            None if byte != ERASED => return Err(RomError::TooLarge { address }),
                            Some(Some(old)) if old != byte => {
                                return Err(RomError::Overlap { line, address });
                            }
                            _ => {}
                        }
                    }
                }
                Record::ExtendedSegmentAddress(segment) => base = usize::from(segment) << 4,
                Record::ExtendedLinearAddress(high) => base = usize::from(high) << 16,
                Record::EndOfFile => ended = true,
                Record::StartSegmentAddress { .. } | Record::StartLinearAddress(_) => {}
            }
        }
        match (bytes.iter().any(Option::is_some), ended) {
            (false, _) => Err(RomError::Empty),
            (true, false) => Err(RomError::NoEnd),
            (true, true) => {
                Ok(Self { bytes: bytes.into_iter().map(|byte| byte.unwrap_or(ERASED)).collect() })
            }
        }
    }

    /// The byte at a code address.
    pub fn read(&self, address: u16) -> u8 {
        self.bytes.get(usize::from(address)).copied().unwrap_or(ERASED)
    }
}

impl fmt::Debug for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rom").finish_non_exhaustive()
    }
}

fn record(text: &str) -> Result<Record, String> {
    if !text.starts_with(':') {
        return Err("it does not start with a colon".into());
    }
    Record::from_record_string(text).map_err(|error| error.to_string())
}

/// The file as text, if it is all printable or some line looks like a record. Dropping zeros turns
/// UTF-16 into ASCII, which is all that a record holds.
fn as_text(file: &[u8]) -> Option<String> {
    let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    let body = marks.iter().find_map(|mark| file.strip_prefix(*mark)).unwrap_or(file);
    let bytes: Vec<u8> =
        body.iter().copied().filter(|&byte| byte != 0 && byte != CONTROL_Z).collect();
    let text = String::from_utf8_lossy(&bytes);
    let is_record = |line: &str| {
        let digits = line.trim().strip_prefix(':').unwrap_or_default().bytes();
        digits.take_while(u8::is_ascii_hexdigit).count() >= SHORTEST_RECORD
    };
    let printable = str::from_utf8(file)
        .is_ok_and(|text| text.chars().all(|c| c.is_whitespace() || !c.is_control()));
    (printable || text.split(['\r', '\n']).any(is_record)).then(|| text.into_owned())
}
