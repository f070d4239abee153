//! The report on a whole video, and the two ways to print it.

use std::fmt;

use serde_json::json;

use super::orders::OrderRun;
use super::picture::Cadence;
use super::repeats::Pattern;
use super::runs::Run;
use super::wording;
use crate::{Format, Scan};

/// The version of [`CadenceReport::to_json`]. Keys may be added within a version.
const JSON_VERSION: u32 = 1;

/// The field order and the cadence of a whole video.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CadenceReport {
    /// The video's format, with the scan that its flag gives.
    pub format: Format,
    /// The scan that the pictures show, if they show one.
    pub pictures: Scan,
    /// The runs of one field order that the pictures show. There are none if nothing combs.
    pub orders: Vec<OrderRun>,
    /// The runs, which cover every frame.
    pub runs: Vec<Run>,
}

impl CadenceReport {
    /// What to tell the user if the flag and the pictures disagree.
    pub fn warning(&self) -> Option<String> {
        wording::disagreement(self.format.scan, self.pictures)
    }

    /// What to tell the user if some of the pictures comb in another order than `used`.
    pub fn warning_against(&self, used: Scan) -> Option<String> {
        let others = wording::other_runs(&self.orders, used)?;
        Some(format!("warning: {others}; --field-order auto follows the pictures"))
    }

    /// The report as one JSON object.
    pub fn to_json(&self) -> String {
        let report = json!({
            "version": JSON_VERSION,
            "frames": self.runs.last().map_or(0, |run| run.last + 1),
            "rate": self.format.rate.to_string(),
            "field_order": {
                "flag": wording::name(self.format.scan),
                "pictures": wording::name(self.pictures),
            },
            "warning": self.warning(),
            "runs": self.runs.iter().map(Run::to_json).collect::<Vec<_>>(),
        });
        format!("{report:#}")
    }
}

/// The field order, then a line for each run.
impl fmt::Display for CadenceReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [flag, pictures] = [self.format.scan, self.pictures].map(wording::name);
        writeln!(f, "field order: flag {flag}, pictures {pictures}")?;
        write!(f, "{:>8} {:>8} {:>11}  cadence", "first", "last", "starts")?;
        for Run { first, last, cadence, phase, repeat_phase } in &self.runs {
            let hundredths = (*first as f64 * 100.0 / self.format.rate.to_f64()).round() as u64;
            let (minutes, seconds) = (hundredths / 6000, (hundredths % 6000) as f64 / 100.0);
            let time = format!("{}:{:02}:{seconds:05.2}", minutes / 60, minutes % 60);
            write!(f, "\n{first:8} {last:8} {time:>11}  {cadence}")?;
            match (cadence, phase) {
                (_, None) => {}
                (Cadence::TwoTwo, Some(0)) => write!(f, ", phase 0 (whole frames)")?,
                (Cadence::TwoTwo, Some(_)) => write!(f, ", phase 1 (shifted by a field)")?,
                (_, Some(phase)) => write!(f, ", phase {phase}")?,
            }
            if let Some(phase) = repeat_phase {
                let repeats = Pattern::at(self.format.rate).map_or(1, Pattern::count);
                write!(f, ", {repeats} in 5 repeated, phase {phase}")?;
            }
        }
        Ok(())
    }
}
