//! The macro.

/// Turns a register table into a struct with typed fields. The crate's first page has an example.
///
/// A row is its meaning, as a doc comment, and then
///
/// ```text
/// getter, setter: TYPE = ACCESS ADDRESS[HIGH:LOW]... [, reset CODE] [, reserved [CODE, ...]];
/// ```
///
/// `TYPE` is `bool`, `u8` or `u16`, and `ACCESS` is a variant of [`Access`](crate::Access). A field split
/// over registers lists its parts from the most significant down. The reset code is 0 unless given.
///
/// The struct is `Copy + Eq + Hash + Debug + Default`, implements [`RegisterFile`](crate::RegisterFile),
/// prints as a `field=value` list of its settings, and has the constants `MAP` and `RESET`.
#[macro_export]
macro_rules! register_map {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident for $chip:literal {$(
            $(#[doc = $meaning:literal])+
            $field:ident, $with:ident: $type:ident = $access:ident
                $($address:literal [$($end:literal):+])+
                $(, reset $reset:literal)?
                $(, reserved [$($reserved:literal),+])?;
        )+}
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        $visibility struct $name([u16; [$(stringify!($field)),+].len()]);

        const _: () = {
            #[allow(non_camel_case_types)]
            enum Index { $($field),+ }

            static MAP: $crate::Map = $crate::Map::new($chip, &[$($crate::Field::new(
                (stringify!($field), concat!($($meaning),+)),
                ($crate::Access::$access, &[$($crate::Bits::new($address, &[$($end),+])),+]),
                ($crate::register_map!(@reset $($reset)?), &[$($($reserved),+)?]),
                $crate::register_map!(@max $type),
            )),+]);

            #[allow(dead_code)]
            impl $name {
                /// The register table.
                $visibility const MAP: &'static $crate::Map = &MAP;

                /// The registers after a reset.
                $visibility const RESET: Self = Self([$($crate::register_map!(@reset $($reset)?)),+]);

                $(
                    $(#[doc = $meaning])+
                    #[inline]
                    $visibility const fn $field(&self) -> $type {
                        $crate::register_map!(@from $type self.0[Index::$field as usize])
                    }

                    $crate::register_map!(@with $type $visibility, $with $field, Index::$field as usize);
                )+
            }

            impl $crate::RegisterFile for $name {
                fn map(&self) -> &'static $crate::Map {
                    &MAP
                }

                fn codes(&self) -> &[u16] {
                    &self.0
                }

                fn codes_mut(&mut self) -> &mut [u16] {
                    &mut self.0
                }
            }

            impl ::core::default::Default for $name {
                fn default() -> Self {
                    Self::RESET
                }
            }

            impl ::core::fmt::Debug for $name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    $crate::RegisterFile::fmt_fields(self, stringify!($name), f)
                }
            }

            impl ::core::fmt::Display for $name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    $crate::RegisterFile::fmt_settings(self, f)
                }
            }
        };
    };

    (@reset) => { 0 };
    (@reset $code:literal) => { $code };

    (@max bool) => { 1 };
    (@max $type:ident) => { $type::MAX as u16 };

    (@from bool $code:expr) => { $code != 0 };
    (@from $type:ident $code:expr) => { $code as $type };

    (@with bool $visibility:vis, $with:ident $field:ident, $index:expr) => {
        #[doc = concat!("These registers with another `", stringify!($field), "`.")]
        #[inline]
        #[must_use]
        $visibility const fn $with(mut self, value: bool) -> Self {
            self.0[$index] = value as u16;
            self
        }
    };
    (@with $type:ident $visibility:vis, $with:ident $field:ident, $index:expr) => {
        #[doc = concat!("These registers with another `", stringify!($field), "`, if it fits the field.")]
        #[inline]
        $visibility fn $with(
            mut self,
            value: $type,
        ) -> ::core::result::Result<Self, $crate::SettingError> {
            let field = &Self::MAP.fields[$index];
            self.0[$index] = $crate::SettingError::check(field.name, value.into(), 0..=field.max())?;
            Ok(self)
        }
    };
}
