//! Settings that have a register code and a fixed-point value.

use fixed::traits::Fixed;

use crate::SettingError;
use crate::error::Gaps;

/// What each code of a setting stands for, as the bits of an 8-bit `fixed` number.
#[derive(Clone, Copy, Debug)]
pub struct Codes(Rule);

#[derive(Clone, Copy, Debug)]
enum Rule {
    Listed(&'static [u8]),
    Multiples { last: u8, step: u8 },
}

impl Codes {
    /// Code `n` stands for `bits[n]`. The list is not empty, and holds no value twice.
    pub const fn listed(bits: &'static [u8]) -> Self {
        assert!(!bits.is_empty() && bits.len() <= 256);
        Self(Rule::Listed(bits))
    }

    /// The codes run from 0 to `last`, and code `n` stands for `n * step`.
    pub const fn multiples(last: u8, step: u8) -> Self {
        assert!(step > 0 && last.checked_mul(step).is_some());
        Self(Rule::Multiples { last, step })
    }

    /// The bits that `code` stands for.
    #[inline]
    pub fn decode(self, name: &'static str, code: u8) -> Result<u8, SettingError> {
        Ok(match self.0 {
            Rule::Listed(bits) => {
                bits[usize::from(SettingError::check(name, code, 0..=(bits.len() - 1) as u8)?)]
            }
            Rule::Multiples { last, step } => step * SettingError::check(name, code, 0..=last)?,
        })
    }

    /// The code that stands for `bits`, if there is one.
    pub const fn encode(self, bits: u8) -> Option<u8> {
        match self.0 {
            Rule::Listed(listed) => {
                let mut code = 0;
                while code < listed.len() {
                    if listed[code] == bits {
                        return Some(code as u8);
                    }
                    code += 1;
                }
                None
            }
            Rule::Multiples { last, step } if bits.is_multiple_of(step) && bits / step <= last => {
                Some(bits / step)
            }
            Rule::Multiples { .. } => None,
        }
    }

    /// The bits of `value`, if a code stands for exactly that. Nothing is rounded.
    pub fn check<F: Fixed<Bits = u8>>(
        self,
        name: &'static str,
        value: F,
    ) -> Result<u8, SettingError> {
        if self.encode(value.to_bits()).is_some() {
            return Ok(value.to_bits());
        }
        let (min, max, gaps) = match self.0 {
            Rule::Listed(bits) => {
                let (min, max) = bits.iter().fold((u8::MAX, 0), |(a, b), &x| (x.min(a), x.max(b)));
                let unbroken = usize::from(max - min) + 1 == bits.len();
                (min, max, if unbroken { Gaps::None } else { Gaps::Only(bits) })
            }
            Rule::Multiples { last, step: 1 } => (0, last, Gaps::None),
            Rule::Multiples { last, step } => (0, last * step, Gaps::Step(step)),
        };
        Err(SettingError::fixed(name, value, F::from_bits(min), F::from_bits(max), gaps))
    }
}

/// Gives a block's `Settings` the code form and the typed form of each numeric setting.
///
/// An entry names the `u8` field that holds the value's bits, the value's `fixed` type and its
/// [`Codes`], and then the getter and setter of each form.
///
/// ```
/// use featurebox_core::{Codes, coded_settings};
/// use fixed::types::U4F4;
///
/// #[derive(Clone, Copy, Default)]
/// struct Settings {
///     gain: u8,
/// }
///
/// impl Settings {
///     coded_settings! {
///         /// The gain: 0, 1/2 or 1, for codes 0 to 2.
///         "gain" in gain: U4F4 = Codes::listed(&[0, 8, 16]);
///         gain_code, with_gain_code; gain_factor, with_gain_factor;
///     }
/// }
///
/// assert_eq!(Settings::default().with_gain_code(1)?.gain_factor(), 0.5);
/// assert_eq!(Settings::default().with_gain_factor(U4F4::ONE)?.gain_code(), 2);
/// let refused = Settings::default().with_gain_factor(U4F4::lit("0.25")).err().unwrap();
/// assert_eq!(refused.to_string(), "gain is 0.25, but must be one of 0, 0.5, 1");
/// # Ok::<(), featurebox_core::SettingError>(())
/// ```
#[macro_export]
macro_rules! coded_settings {
    ($(
        $(#[doc = $meaning:literal])+
        $name:literal in $($field:ident).+: $type:ty = $codes:expr;
        $code:ident, $with_code:ident; $typed:ident, $with_typed:ident;
    )+) => {$(
        $(#[doc = $meaning])+
        ///
        /// This sets it by its code.
        #[inline]
        pub fn $with_code(mut self, code: u8) -> Result<Self, $crate::SettingError> {
            self.$($field).+ = const { $codes }.decode($name, code)?;
            Ok(self)
        }

        $(#[doc = $meaning])+
        ///
        /// This sets it by its value. A value that no code stands for is refused, not rounded.
        pub fn $with_typed(mut self, value: $type) -> Result<Self, $crate::SettingError> {
            self.$($field).+ = const { $codes }.check($name, value)?;
            Ok(self)
        }

        #[doc = concat!("The code that [`Self::", stringify!($with_code), "`] takes.")]
        pub const fn $code(&self) -> u8 {
            const { $codes }.encode(self.$($field).+).expect("only a code's value can be set")
        }

        #[doc = concat!("The value that [`Self::", stringify!($with_typed), "`] takes.")]
        #[inline]
        pub const fn $typed(&self) -> $type {
            <$type>::from_bits(self.$($field).+)
        }
    )+};
}
