//! The two saved forms, declared beside the types that have them.
//!
//! Both macros derive `serde` for a struct with one type parameter for each field, so that a
//! declaration names the fields without repeating their types.

/// Implements `serde` for a block's settings, if the calling crate's `serde` feature is on.
///
/// Each entry is a getter, whose name is the saved name, and its setter. Loading starts from
/// `Default` and calls the setters in order. A setter may return the settings or a `Result`.
/// Settings that are built another way list only their getters, and then `=>` and an expression
/// that makes the settings, or a `Result`, from variables of those names.
///
/// ```text
/// saved_settings! { impl[] Settings, version 1: { gain_code: with_gain_code, hold: with_hold } }
/// saved_settings! { impl[] Range, version 1: { low, high } => Range::new(low, high) }
/// ```
#[macro_export]
macro_rules! saved_settings {
    (
        impl[$($generics:tt)*] $type:ty, version $version:literal:
        { $($field:ident: $setter:ident),+ $(,)? }
    ) => {
        $crate::saved_settings! {
            impl[$($generics)*] $type, version $version: { $($field),+ } =>
            Ok(Self::default())$(.and_then(|settings: Self| settings.$setter($field).applied()))+
        }
    };
    (
        impl[$($generics:tt)*] $type:ty, version $version:literal:
        { $($field:ident),+ $(,)? } => $build:expr
    ) => {
        #[cfg(feature = "serde")]
        #[allow(non_camel_case_types)]
        const _: () = {
            use $crate::save::*;

            #[derive(::serde::Serialize, ::serde::Deserialize)]
            #[serde(rename = "Settings", deny_unknown_fields)]
            struct SavedFields<$($field),+> {
                version: Version<$version>,
                $($field: $field,)+
            }

            impl<$($generics)*> ::serde::Serialize for $type {
                fn serialize<S: ::serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                    let fields = SavedFields { version: Version, $($field: self.$field()),+ };
                    ::serde::Serialize::serialize(&fields, to)
                }
            }

            impl<'de, $($generics)*> ::serde::Deserialize<'de> for $type {
                fn deserialize<D: ::serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    let SavedFields { $($field,)+ .. } = ::serde::Deserialize::deserialize(from)?;
                    Applied::<Self>::applied($build).map_err(::serde::de::Error::custom)
                }
            }
        };
    };
}

/// Implements `serde` for a state, with a version and a checksum, if the calling crate's `serde`
/// feature is on.
///
/// A declaration gives the type, the name that errors use, the version and the fields. The name is
/// part of the checksum, so it cannot change within a version. Write `as Array` after an array that
/// may be longer than 32, and `as Words` after a caller's storage. If some fields are not saved, add
/// `=>` and an expression that makes the whole from variables named as the saved fields. A type
/// parameter that is saved needs the bound `Part`; bounds that only loading needs follow `where`.
///
/// ```text
/// saved_state! { impl[] Counter, "a counter", version 1: { count, latch } }
/// saved_state! {
///     impl[T: Sample + Part] Filter<T>, "a filter", version 1:
///     { taps as Array } => Self { taps, depth: PhantomData }
/// }
/// ```
#[macro_export]
macro_rules! saved_state {
    (
        impl[$($generics:tt)*] $type:ty $(where [$($loading:tt)+])?, $name:literal,
        version $version:literal: { $($field:ident $(as $wrapper:ident)?),+ $(,)? }
    ) => {
        $crate::saved_state! {
            impl[$($generics)*] $type $(where [$($loading)+])?, $name,
            version $version: { $($field $(as $wrapper)?),+ } => Self { $($field),+ }
        }
    };
    (
        impl[$($generics:tt)*] $type:ty $(where [$($loading:tt)+])?, $name:literal,
        version $version:literal: { $($field:ident $(as $wrapper:ident)?),+ $(,)? } => $build:expr
    ) => {
        #[cfg(feature = "serde")]
        #[allow(non_camel_case_types, unused_parens)]
        const _: () = {
            use $crate::save::*;

            #[derive(::serde::Serialize, ::serde::Deserialize)]
            #[serde(rename = "State", deny_unknown_fields)]
            struct SavedFields<$($field),+> {
                $($field: $field,)+
            }

            impl<$($generics)*> ::serde::Serialize for $type {
                fn serialize<S: ::serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                    let fields = SavedFields { $($field: $($wrapper)?(&self.$field)),+ };
                    save::<$version, _>($name, &fields, to)
                }
            }

            impl<'de, $($generics)*> ::serde::Deserialize<'de> for $type $(where $($loading)+)? {
                fn deserialize<D: ::serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    let (SavedFields { $($field: $($wrapper)?($field)),+ }, loaded) =
                        Loaded::read::<$version, _, _>(from)?;
                    loaded.verify($name, &SavedFields { $($field: $($wrapper)?(&$field)),+ })?;
                    Ok($build)
                }
            }
        };
    };
}
