//! The SIMD level that the environment asks for.

use featurebox_simd::Backend;

use crate::exit;

const VARIABLE: &str = "FEATUREBOX_BACKEND";

/// The level that `FEATUREBOX_BACKEND` names, or else the best.
pub(crate) fn chosen() -> anyhow::Result<Backend> {
    let Some(name) = std::env::var_os(VARIABLE).filter(|name| !name.is_empty()) else {
        return Ok(Backend::detect());
    };
    let name = name.to_string_lossy();
    name.parse().map_err(|cause| exit::usage(format_args!("{VARIABLE} is `{name}`, but {cause}")))
}
