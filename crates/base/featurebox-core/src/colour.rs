//! One value for each colour component: a sample, a line or a plane.

macro_rules! components {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name<T> {
            $($(#[$field_doc])* pub $field: T,)+
        }

        impl<T> $name<T> {
            /// The same value in every component.
            #[inline]
            pub const fn splat(value: T) -> Self
            where
                T: Copy,
            {
                Self { $($field: value,)+ }
            }

            /// Applies `f` to each component, in order.
            #[inline(always)]
            pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> $name<U> {
                $name { $($field: f(self.$field),)+ }
            }

            /// Pairs each component with the same one of `other`.
            #[inline(always)]
            pub fn zip<U>(self, other: $name<U>) -> $name<(T, U)> {
                $name { $($field: (self.$field, other.$field),)+ }
            }

            /// Borrows each component.
            #[inline]
            pub const fn each_ref(&self) -> $name<&T> {
                $name { $($field: &self.$field,)+ }
            }

            /// Borrows each component mutably.
            #[inline]
            pub const fn each_mut(&mut self) -> $name<&mut T> {
                $name { $($field: &mut self.$field,)+ }
            }
        }
    };
}

components! {
    /// Luma and the two colour differences.
    Yuv {
        /// Luma.
        y,
        /// Blue difference, Cb.
        u,
        /// Red difference, Cr.
        v,
    }
}

components! {
    /// The two colour differences.
    Uv {
        /// Blue difference, Cb.
        u,
        /// Red difference, Cr.
        v,
    }
}

components! {
    /// Red, green and blue.
    Rgb {
        /// Red.
        r,
        /// Green.
        g,
        /// Blue.
        b,
    }
}

impl<T> Yuv<T> {
    /// Puts luma and chroma together.
    #[inline]
    pub fn join(y: T, Uv { u, v }: Uv<T>) -> Self {
        Self { y, u, v }
    }

    /// Takes luma and chroma apart.
    #[inline]
    pub fn split(self) -> (T, Uv<T>) {
        (self.y, Uv { u: self.u, v: self.v })
    }
}
