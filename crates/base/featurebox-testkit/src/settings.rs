//! The two forms of a numeric setting.

use std::fmt::Debug;

use featurebox_core::SettingError;

/// A setting's getter and setter in one form.
pub(crate) type Form<S, T> = (fn(&S) -> T, fn(S, T) -> Result<S, SettingError>);

/// Asserts that a setting round-trips in both forms, and that they agree, from `settings` and for
/// each of `codes` that the setter takes. Returns the values of those codes.
///
/// `values` are tried on the typed setter, which must refuse each one or give it back exactly.
#[track_caller]
pub fn assert_forms_agree<S, Code, Value>(
    settings: S,
    ((code_of, with_code), codes): (Form<S, Code>, impl IntoIterator<Item = Code>),
    ((value_of, with_value), values): (Form<S, Value>, impl IntoIterator<Item = Value>),
) -> Vec<Value>
where
    S: Copy + PartialEq + Debug,
    Code: Copy + PartialEq + Debug,
    Value: Copy + PartialEq + Debug,
{
    let assert_stable = |set: S| {
        assert_eq!(with_code(settings, code_of(&set)), Ok(set), "through the code");
        assert_eq!(with_value(settings, value_of(&set)), Ok(set), "through the value");
    };
    assert_stable(settings);
    for value in values {
        if let Ok(set) = with_value(settings, value) {
            assert_eq!(value_of(&set), value);
            assert_stable(set);
        }
    }
    let taken = codes.into_iter().filter_map(|code| Some((code, with_code(settings, code).ok()?)));
    let values = taken.map(|(code, set)| {
        assert_eq!(code_of(&set), code);
        assert_stable(set);
        value_of(&set)
    });
    let values: Vec<_> = values.collect();
    assert!(!values.is_empty(), "no code was taken");
    values
}

/// [`assert_forms_agree`] on every code and every value of a setting of 8 bits, given its four
/// methods. Returns what its codes stand for, as `f64`.
#[macro_export]
macro_rules! forms_of {
    ($settings:expr, $code:ident, $with_code:ident, $typed:ident, $with_typed:ident) => {{
        let settings = $settings;
        let values = (0..=u8::MAX).map($crate::fixed::traits::Fixed::from_bits);
        $crate::assert_forms_agree(
            settings,
            ((|s| s.$code(), |s, code| s.$with_code(code)), 0..=u8::MAX),
            ((|s| s.$typed(), |s, value| s.$with_typed(value)), values),
        )
        .into_iter()
        .map(f64::from)
        .collect::<Vec<_>>()
    }};
}
