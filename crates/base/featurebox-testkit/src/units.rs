//! The two forms of a setting that counts a decimal unit.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use featurebox_core::SplitMix64;
use fixed::traits::Fixed;
use fixed::types::I64F64;

use crate::settings::Form;

/// Asserts that a setting round-trips in both forms, at both ends of `valid` and at seeded counts
/// between, and that `per_whole` counts make 1. What lies outside or between them must be refused.
#[track_caller]
pub fn assert_units_agree<S, Count, Value: Fixed>(
    settings: &S,
    (valid, per_whole): (RangeInclusive<i64>, f64),
    (count_of, with_count): Form<S, Count>,
    (value_of, with_value): Form<S, Value>,
) where
    S: Clone + PartialEq + Debug,
    Count: Copy + PartialEq + Debug + TryFrom<i64, Error: Debug>,
{
    assert_eq!(with_count(settings.clone(), count_of(settings)).as_ref(), Ok(settings));
    assert_eq!(with_value(settings.clone(), value_of(settings)).as_ref(), Ok(settings));
    let ((min, max), mut random) = (valid.into_inner(), SplitMix64::new(601));
    // An `f64` has fewer bits than the widest fixed-point types.
    let exact = |number: i64| I64F64::from_num(number) / I64F64::from_num(per_whole);
    let nearest =
        |number| Value::checked_from_num(exact(number) + (I64F64::ONE >> (Value::FRAC_NBITS + 1)));
    let between = (0..40).map(|_| min + (random.next_u64() % min.abs_diff(max)) as i64);
    for number in between.chain([min, max]) {
        let (count, value) = (number.try_into().unwrap(), nearest(number).unwrap());
        let set = with_count(settings.clone(), count).expect("the count is valid");
        assert_eq!((count_of(&set), value_of(&set)), (count, value));
        assert_eq!(with_value(settings.clone(), value), Ok(set));
        assert!(with_value(settings.clone(), value + Value::DELTA).is_err(), "{value} is rounded");
    }
    for number in [min - 1, max + 1] {
        let (count, value) = (number.try_into().ok(), nearest(number));
        assert!(count.is_none_or(|count| with_count(settings.clone(), count).is_err()), "{number}");
        assert!(value.is_none_or(|value| with_value(settings.clone(), value).is_err()), "{number}");
    }
}

/// [`assert_units_agree`], given the setting's four methods.
#[macro_export]
macro_rules! units_of {
    (
        $settings:expr, $valid:expr, $per_whole:expr,
        $count:ident, $with_count:ident, $typed:ident, $with_typed:ident
    ) => {
        $crate::assert_units_agree(
            &$settings,
            ($valid, $per_whole),
            (|s| s.$count(), |s, count| s.$with_count(count)),
            (|s| s.$typed(), |s, value| s.$with_typed(value)),
        )
    };
}
