//! Which instructions a line form may use.

use core::str::FromStr;
use core::{fmt, mem};

use fearless_simd::Level;

/// A SIMD level that this CPU has.
#[derive(Clone, Copy)]
pub struct Backend(pub(crate) Level);

impl Backend {
    /// The best level. Without the `std` feature, that is the baseline.
    #[inline]
    pub fn detect() -> Self {
        Level::try_detect().map_or(Self::baseline(), Self)
    }

    /// The level that every CPU of the build's target has.
    #[inline]
    pub const fn baseline() -> Self {
        Self(Level::baseline())
    }

    /// Every level that can be used, from the slowest to the best.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let best = Self::detect().0;
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            best.is_fallback().then_some(best),
            best.as_sse2().map(Level::Sse2),
            best.as_sse4_2().map(Level::Sse4_2),
            best.as_avx2().map(Level::Avx2),
            best.as_avx512().map(Level::Avx512),
        ];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let levels = [Some(best)];
        levels.into_iter().flatten().map(Self)
    }

    /// The name that [`str::parse`] reads, such as `avx2`.
    pub const fn name(self) -> &'static str {
        match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2(_) => "sse2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse4_2(_) => "sse4.2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2(_) => "avx2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Level::WasmSimd128(_) => "simd128",
            _ => "scalar",
        }
    }
}

impl Default for Backend {
    fn default() -> Self {
        Self::detect()
    }
}

impl PartialEq for Backend {
    fn eq(&self, other: &Self) -> bool {
        mem::discriminant(&self.0) == mem::discriminant(&other.0)
    }
}

impl Eq for Backend {}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a level's name, or `baseline`.
impl FromStr for Backend {
    type Err = BackendError;

    fn from_str(name: &str) -> Result<Self, BackendError> {
        let named = Self::all().find(|backend| backend.name().eq_ignore_ascii_case(name));
        let baseline = name.eq_ignore_ascii_case("baseline").then(Self::baseline);
        named.or(baseline).ok_or(BackendError)
    }
}

/// A name that is not one of this CPU's levels. Its message lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BackendError;

impl fmt::Display for BackendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the SIMD levels of this CPU are baseline")?;
        Backend::all().try_for_each(|backend| write!(f, ", {backend}"))
    }
}

impl core::error::Error for BackendError {}
