//! The choice between the plain form and the fast one.

use crate::Backend;

/// How the arithmetic is done. Every form gives the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A sample at a time. It is the definition.
    Reference,
    /// With a back end's vectors.
    Simd(Backend),
}

impl Form {
    /// The reference, and then every back end that the CPU has.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Reference].into_iter().chain(Backend::all().map(Self::Simd))
    }
}

/// The best back end that the CPU has.
impl Default for Form {
    fn default() -> Self {
        Self::Simd(Backend::detect())
    }
}

impl From<Backend> for Form {
    fn from(backend: Backend) -> Self {
        Self::Simd(backend)
    }
}
