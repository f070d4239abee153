//! The stages that a user can name. Each module has a `KIND`, listed in [`KINDS`].

mod compress;
mod copy;
mod crop;
pub(crate) mod dcti;
mod deinterlace;
mod film;
mod lfr;
pub(crate) mod peaking;
mod rgb;
mod saa4977h;
mod saa5252;
mod saa7158;
mod saf7167ahw;
mod zoom;

use std::sync::Arc;

use featurebox_regmap::RegisterFile;

use crate::fields::Fields;
use crate::plan::Plan;
use crate::{Error, Result};

/// Every stage, in the order of the help.
pub(crate) const KINDS: &[Kind] = &[
    copy::KIND,
    // Fields to frames.
    deinterlace::KIND,
    film::KIND,
    lfr::KIND,
    // Along and across the lines.
    dcti::KIND,
    peaking::KIND,
    zoom::KIND,
    compress::KIND,
    crop::KIND,
    rgb::KIND,
    // The chips of 1994.
    saa7158::KIND,
    saf7167ahw::KIND,
    // The chip of 2000.
    saa4977h::KIND,
    // Captions.
    saa5252::KIND,
];

/// A stage's entry in the list.
pub(crate) struct Kind {
    pub(crate) name: &'static str,
    /// One line for the help, without a full stop.
    pub(crate) summary: &'static str,
    /// Asks for every field before it refuses anything, and opens no file.
    pub(crate) parse: fn(&mut Fields) -> Result<Recipe>,
}

/// Adds a stage's steps to a pipeline, once the format is known.
pub(crate) type Recipe = Arc<dyn Fn(&mut Plan) -> Result<()> + Send + Sync>;

fn recipe(add: impl Fn(&mut Plan) -> Result<()> + Send + Sync + 'static) -> Result<Recipe> {
    Ok(Arc::new(add))
}

/// A chip's reset values, with a stage's own defaults over them.
fn preset_registers<R: RegisterFile + Default>(list: &str) -> R {
    let mut registers = R::default();
    registers.apply(list).expect("a stage's defaults are valid");
    registers
}

pub(crate) fn find(name: &str) -> Result<&'static Kind> {
    KINDS.iter().find(|kind| kind.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names: Vec<_> = KINDS.iter().map(|kind| kind.name).collect();
        Error::Usage(format!("there is no stage `{name}`; the stages are {}", names.join(", ")))
    })
}
