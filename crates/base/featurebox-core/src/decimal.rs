//! Settings that count a decimal unit, such as millivolts, and their fixed-point values.

use core::ops::RangeInclusive;

use fixed::traits::Fixed;
use fixed::types::{I32F32, I64F64};

use crate::SettingError;
use crate::error::Gaps;

/// A frequency in MHz.
pub type Megahertz = I32F32;

/// A time in ns.
pub type Nanoseconds = I32F32;

/// The size of an integer setting's unit, as a fraction of the unit of its typed form.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    places: u8,
}

impl Decimal {
    /// Thousandths, as millivolts are of a volt.
    pub const MILLI: Self = Self { places: 3 };
    /// Millionths, as hertz are of a megahertz.
    pub const MICRO: Self = Self { places: 6 };

    /// The `fixed` number nearest to `count` of this unit. It is the one that `lit` gives.
    pub fn value<F: Fixed>(self, count: impl Into<i64>) -> F {
        let half_a_step = I64F64::ONE >> (F::FRAC_NBITS + 1);
        F::saturating_from_num(I64F64::from(count.into()) / self.per_whole() + half_a_step)
    }

    /// The count of this unit that is nearest to `value`.
    pub fn nearest<F: Fixed>(self, value: F) -> i64 {
        let count = I64F64::saturating_from_num(value).saturating_mul_int(self.per_whole());
        count.saturating_round().to_num()
    }

    /// The count within `valid` whose [`value`](Self::value) is exactly `value`.
    pub fn count<F: Fixed<Bits: Into<i64>>, Count: Copy + PartialOrd + Into<i64> + TryFrom<i64>>(
        self,
        name: &'static str,
        value: F,
        valid: RangeInclusive<Count>,
    ) -> Result<Count, SettingError> {
        let count = Count::try_from(self.nearest(value)).ok();
        count.filter(|count| valid.contains(count) && self.value::<F>(*count) == value).ok_or_else(
            || {
                let (min, max) = (self.value(*valid.start()), self.value(*valid.end()));
                SettingError::fixed(name, value, min, max, Gaps::Places(self.places))
            },
        )
    }

    const fn per_whole(self) -> i128 {
        10_i128.pow(self.places as u32)
    }
}

/// Adds the typed form to each setting whose integer form counts a [`Decimal`] unit.
///
/// An entry gives the name that errors use, the `fixed` type, the integer's unit and its range. Then
/// it names the integer form's getter and setter, which exist, and those of the typed form.
///
/// ```
/// use featurebox_core::{SettingError, Volts, typed_settings};
///
/// #[derive(Debug)]
/// struct Supply(u16);
///
/// impl Supply {
///     fn millivolts(&self) -> u16 {
///         self.0
///     }
///
///     fn with_millivolts(self, millivolts: u16) -> Result<Self, SettingError> {
///         SettingError::check("the supply in mV", millivolts, 3000..=5500).map(Self)
///     }
///
///     typed_settings! {
///         "the supply in V": Volts = MILLI of 3000..=5500;
///         millivolts, with_millivolts; volts, with_volts;
///     }
/// }
///
/// assert_eq!(Supply(5000).with_volts(Volts::lit("3.3"))?.millivolts(), 3300);
/// let refused = Supply(5000).with_volts(Volts::lit("3.0625")).unwrap_err().to_string();
/// assert_eq!(refused, "the supply in V is 3.0625, but must be from 3.000 to 5.500, in steps of 0.001");
/// # Ok::<(), SettingError>(())
/// ```
#[macro_export]
macro_rules! typed_settings {
    ($(
        $name:literal: $type:ty = $unit:ident of $valid:expr;
        $count:ident, $with_count:ident; $typed:ident, $with_typed:ident;
    )+) => {$(
        #[doc = concat!("Sets ", $name, ", as [`Self::", stringify!($with_count), "`] does.")]
        ///
        /// A value that lies between two steps of that setter is refused, not rounded.
        pub fn $with_typed(self, value: $type) -> Result<Self, $crate::SettingError> {
            self.$with_count($crate::Decimal::$unit.count($name, value, $valid)?)
        }

        #[doc = concat!("The value that [`Self::", stringify!($with_typed), "`] takes.")]
        pub fn $typed(&self) -> $type {
            $crate::Decimal::$unit.value(self.$count())
        }
    )+};
}
