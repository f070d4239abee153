//! What happened to each tape, as JSON and as a table.

use std::fmt;

use featurebox_io::words::counted;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

pub(super) const FORMAT: &str = "featurebox-video-report";
/// Keys may be added within a version.
const VERSION: u32 = 1;

/// What happened to each input of a run. It displays as a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// In the order of the inputs.
    pub tapes: Vec<TapeReport>,
    /// Whether its own file could not be written.
    pub(crate) is_unwritten: bool,
}

/// How far a tape has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// Its turn has not come.
    #[default]
    Waiting,
    /// Its output is whole.
    Complete,
    /// Its output has all that could be made, but the input was damaged.
    Damaged,
    /// A fault left it without a whole output.
    Failed,
    /// A signal did.
    Interrupted,
}

/// What happened to one input. Its JSON has more than these fields.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct TapeReport {
    /// Its name.
    pub input: String,
    /// How far it has come.
    pub status: Status,
    /// Whether an earlier run did the work.
    pub skipped: bool,
    /// Why it is not complete.
    pub error: Option<String>,
    pub(crate) outputs: Vec<Written>,
    pub(super) field_order: Option<FieldOrders>,
    pub(super) cadence: Vec<Value>,
    pub(super) chapters: Vec<Value>,
    pub(super) captions: Vec<Value>,
    pub(super) repairs: Vec<Value>,
    /// All that the user was told.
    pub notices: Vec<String>,
    /// What was wrong with the input.
    pub damage: Vec<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Written {
    pub(crate) name: String,
    /// The input frame that it begins with.
    pub(super) start: u64,
    /// Unknown after the encoder has failed.
    pub(super) frames: Option<u64>,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) rate: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct FieldOrders {
    pub(super) flag: String,
    pub(super) used: Option<String>,
    pub(super) pictures: Vec<Value>,
}

impl Report {
    pub(crate) const fn new(tapes: Vec<TapeReport>) -> Self {
        Self { tapes, is_unwritten: false }
    }

    /// Whether every tape is complete, none was damaged, and any file of the report was written.
    pub fn is_complete(&self) -> bool {
        !self.is_unwritten && self.tapes.iter().all(|tape| tape.status == Status::Complete)
    }

    /// Such as `3 tapes: 2 complete, 1 failed`.
    pub fn totals(&self) -> String {
        use Status::{Complete, Damaged, Failed, Interrupted, Waiting};
        let totals = [Complete, Damaged, Failed, Interrupted, Waiting].map(|status| {
            let count = self.tapes.iter().filter(|tape| tape.status == status).count();
            (count > 0).then(|| format!("{count} {status}"))
        });
        let totals: Vec<_> = totals.into_iter().flatten().collect();
        let lack = if self.is_unwritten { "; the report could not be written" } else { "" };
        format!("{}: {}{lack}", counted(self.tapes.len() as u64, "tape"), totals.join(", "))
    }

    /// The report as one JSON object.
    pub fn to_json(&self) -> String {
        format!("{:#}", json!({"format": FORMAT, "version": VERSION, "tapes": self.tapes}))
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["waiting", "complete", "damaged", "failed", "interrupted"][*self as usize])
    }
}

/// A line for each tape, with its output or the first line of its error.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.tapes.iter().map(|tape| tape.input.chars().count()).fold(4, usize::max);
        write!(f, "{:width$}  {:11} {:>8}  result", "tape", "status", "frames")?;
        for TapeReport { input, status, skipped, error, outputs, .. } in &self.tapes {
            let frames = outputs.iter().filter_map(|it| it.frames).reduce(u64::saturating_add);
            let mut result = match (status, &outputs[..]) {
                (Status::Complete | Status::Damaged, [only]) => only.name.clone(),
                (Status::Complete | Status::Damaged, [first, .., last]) => {
                    format!("{} to {}", first.name, last.name)
                }
                _ => error.iter().flat_map(|error| error.lines().take(1)).collect(),
            };
            if *skipped {
                result += " (skipped: made earlier)";
            }
            let frames = frames.map_or("-".into(), |frames| frames.to_string());
            let line = format!("{input:width$}  {status:11} {frames:>8}  {result}");
            write!(f, "\n{}", line.trim_end())?;
        }
        Ok(())
    }
}
