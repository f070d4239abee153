//! The saved form of a chip's registers, with its version.

/// Implements `serde` for declared registers, if the calling crate's `serde` feature is on.
///
/// They are saved as `version` and `fields`, which is a map from each field's name to its code. The
/// calling crate must depend on `featurebox-core`.
#[macro_export]
macro_rules! saved_registers {
    ($type:ty, version $version:literal) => {
        #[cfg(feature = "serde")]
        impl $type {
            const fn fields(&self) -> $crate::Saved<Self> {
                $crate::Saved(*self)
            }
        }

        ::featurebox_core::saved_settings! {
            impl[] $type, version $version: { fields } => {
                let $crate::Saved::<Self>(registers) = fields;
                registers
            }
        }
    };
}
