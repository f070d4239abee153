//! Reads the option that moves a chip to another I2C address.

use std::str::FromStr;

use super::chips;
use super::options::{Address, Error};

impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let chips = chips::i2c_names();
        let parse = || {
            let (name, number) = text.split_once('=')?;
            let chip = chips.iter().find(|chip| chip.eq_ignore_ascii_case(name))?;
            let address = match number.to_lowercase().strip_prefix("0x") {
                Some(digits) => u8::from_str_radix(digits, 16),
                None => number.parse(),
            };
            Some(Self { chip, address: address.ok().filter(u8::is_ascii)? })
        };
        parse().ok_or_else(|| {
            let chips = chips.join(", ").to_lowercase();
            Error::Usage(format!("write CHIP=ADDRESS, with one of {chips} and 0 to 0x7F"))
        })
    }
}
