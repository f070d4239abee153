//! Settings of which every value is valid.

/// Declares a `Settings` with a setter and a getter for each field, and its saved form.
macro_rules! settings {
    ($(#[$doc:meta])* pub struct Settings { $($(#[$field_doc:meta])+ $field:ident, $with:ident: $type:ty;)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct Settings {
            $($field: $type,)+
        }

        impl Settings {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
            #[must_use]
            pub const fn $with(self, $field: $type) -> Self {
                Self { $field, ..self }
            }

            $(#[$field_doc])+
            #[inline]
            pub const fn $field(&self) -> $type {
                self.$field
            }
        )+}

        featurebox_core::saved_settings! { impl[] Settings, version 1: { $($field: $with),+ } }
    };
}

pub(crate) use settings;
