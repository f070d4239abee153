//! The built-in stages. Each stage's module has a `KIND`, which is listed in [`KINDS`].

mod chip_input;
mod compress;
mod copy;
mod crop;
mod dcti;
mod deinterlace;
mod denoise;
mod film;
mod history;
mod kind;
mod lazy;
mod lfr;
mod motion;
mod peaking;
mod repairs;
mod rgb;
mod saa4977h;
mod saa5252;
mod saa7158;
mod saf7167ahw;
mod tv2000;
mod upconvert;
mod zoom;

pub(crate) use self::kind::Kind;
use crate::{Error, Result};

/// Every stage, in the order of the help.
pub(crate) const KINDS: &[Kind] = &[
    copy::KIND,
    // The faults of a tape.
    repairs::HEADSWITCH,
    repairs::DEJITTER,
    repairs::DROPOUTS,
    repairs::ALIGN,
    // Fields to frames.
    deinterlace::KIND,
    film::KIND,
    lfr::KIND,
    // From picture to picture.
    denoise::KIND,
    upconvert::KIND,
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
    tv2000::NR,
    tv2000::MOTION,
    // Captions.
    saa5252::KIND,
];

/// The stages that repair. `deinterlace` does so too, when it reduces noise.
const REPAIRS: &[Kind] =
    &[repairs::HEADSWITCH, repairs::DEJITTER, repairs::DROPOUTS, repairs::ALIGN, denoise::KIND];

pub(crate) fn find(name: &str) -> Result<&'static Kind> {
    KINDS.iter().find(|kind| kind.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names: Vec<_> = KINDS.iter().map(|kind| kind.name).collect();
        Error::Usage(format!("there is no stage `{name}`; the stages are {}", names.join(", ")))
    })
}

/// The stage and the rest of a notice, if that says what a stage repaired or found no need to.
///
/// ```
/// use featurebox_pipeline::repair_notice;
///
/// let notice = "dropouts: none were found in 9 frames";
/// assert_eq!(repair_notice(notice), Some(("dropouts", "none were found in 9 frames")));
/// assert_eq!(repair_notice("deinterlace: the frames are progressive, and pass unchanged"), None);
/// ```
pub fn repair_notice(notice: &str) -> Option<(&str, &str)> {
    let (stage, text) = notice.split_once(": ")?;
    let is_repair = REPAIRS.iter().any(|kind| kind.name == stage)
        || stage == deinterlace::KIND.name && text.contains("noise");
    is_repair.then_some((stage, text))
}
