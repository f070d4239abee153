//! Pictures gathered into runs, and the two ways to print them.

use std::fmt;

use serde_json::json;

use super::Picture;
use crate::analysis::order;
use crate::{Format, Scan};

/// The version of [`CadenceReport::to_json`]. Keys may be added within a version.
const JSON_VERSION: u32 = 1;
/// A run with fewer fields is the debris of an edit, and joins the run before it.
const SHORTEST_RUN: u64 = 6;

/// How pictures are spread over fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cadence {
    /// A new picture in every field.
    Video,
    /// Two fields to a picture, which progressive video has too.
    TwoTwo,
    /// Three fields and two in turn.
    ThreeTwo,
    /// Nothing moves in the whole video. A still within one joins the run around it.
    Still,
}

/// `video`, `2:2`, `3:2` or `still`.
impl fmt::Display for Cadence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Video => "video",
            Self::TwoTwo => "2:2",
            Self::ThreeTwo => "3:2",
            Self::Still => "still",
        })
    }
}

/// Frames with one unbroken cadence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Its first frame, counted from 0.
    pub first: u64,
    /// Its last frame.
    pub last: u64,
    /// Its cadence.
    pub cadence: Cadence,
    /// In 2:2, 0 if a frame holds one picture and 1 if pictures straddle frames. In 3:2, the
    /// remainder of each repeated field's number divided by 5.
    pub phase: Option<u8>,
}

/// The field order and the cadence of a whole video.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CadenceReport {
    /// The video's format, with the scan that its flag gives.
    pub format: Format,
    /// The scan that the pictures show, if they show one.
    pub pictures: Scan,
    /// The runs, which cover every frame.
    pub runs: Vec<Run>,
}

impl CadenceReport {
    /// What to tell the user if the flag and the pictures disagree.
    pub fn warning(&self) -> Option<String> {
        order::disagreement(self.format.scan, self.pictures)
    }

    /// The report as one JSON object.
    pub fn to_json(&self) -> String {
        let run = |Run { first, last, cadence, phase }: &Run| json!({"first": first, "last": last, "cadence": cadence.to_string(), "phase": phase});
        let report = json!({
            "version": JSON_VERSION,
            "frames": self.runs.last().map_or(0, |run| run.last + 1),
            "rate": self.format.rate.to_string(),
            "field_order": {
                "flag": order::name(self.format.scan),
                "pictures": order::name(self.pictures),
            },
            "warning": self.warning(),
            "runs": self.runs.iter().map(run).collect::<Vec<_>>(),
        });
        format!("{report:#}")
    }
}

/// The field order, then a line for each run.
impl fmt::Display for CadenceReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [flag, pictures] = [self.format.scan, self.pictures].map(order::name);
        writeln!(f, "field order: flag {flag}, pictures {pictures}")?;
        write!(f, "{:>8} {:>8} {:>11}  cadence", "first", "last", "starts")?;
        for Run { first, last, cadence, phase } in &self.runs {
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
        }
        Ok(())
    }
}

/// Gathers pictures into runs.
#[derive(Debug, Default)]
pub(super) struct Runs {
    closed: Vec<Run>,
    /// The pictures since the cadence last changed, as one.
    open: Option<Picture>,
}

impl Runs {
    pub(super) fn push(&mut self, picture: Picture) {
        match &mut self.open {
            Some(open) if (open.cadence, open.phase) == (picture.cadence, picture.phase) => {
                open.fields += picture.fields;
                open.moves |= picture.moves;
            }
            _ => {
                self.close(SHORTEST_RUN);
                self.open = Some(picture);
            }
        }
    }

    /// The runs of a video of `frames` frames.
    pub(super) fn finish(mut self, frames: u64) -> Vec<Run> {
        // In a very short video, a short run is all there is.
        self.close(if self.closed.is_empty() { 0 } else { SHORTEST_RUN });
        if self.closed.is_empty() && frames > 0 {
            self.closed.push(Run { first: 0, last: 0, cadence: Cadence::Still, phase: None });
        }
        if let Some(run) = self.closed.last_mut() {
            run.last = frames - 1;
        }
        self.closed
    }

    fn close(&mut self, shortest: u64) {
        let Some(open) = self.open.take().filter(|it| it.moves && it.fields >= shortest) else {
            return;
        };
        let Picture { cadence, phase, .. } = open;
        let mut first = 0;
        if let Some(before) = self.closed.last_mut() {
            if (before.cadence, before.phase) == (cadence, phase) {
                return;
            }
            first = open.start / 2;
            before.last = first - 1;
        }
        self.closed.push(Run { first, last: first, cadence, phase });
    }
}
