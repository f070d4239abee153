//! Field order, film cadence and scene cuts, found from the pictures.
//!
//! An [`Analyser`] is fed frames and gives all three. Two other items use one on a whole
//! video: [`follow`] finds the order of every frame, and a [`CadenceScan`] reports the runs of film.

mod analyser;
mod combing;
mod cuts;
mod flag;
mod lock;
mod measured;
mod orders;
mod picture;
mod repeats;
mod report;
mod runs;
mod sequence;
mod survey;
mod tracker;
mod votes;
mod wording;

pub use analyser::Analyser;
pub(crate) use cuts::SceneCuts;
pub(crate) use flag::{Check, examine, given};
pub use flag::{Verdict, follow};
pub use orders::OrderRun;
pub use picture::{Cadence, Picture};
pub(crate) use repeats::{Decision, Pattern, RepeatFinder};
pub use report::CadenceReport;
pub use runs::Run;
pub use survey::CadenceScan;
pub(crate) use survey::{first_film, first_progressive_film, pulldown_of};
pub use wording::name as scan_name;

type Result<T> = std::result::Result<T, featurebox_core::LengthError>;
