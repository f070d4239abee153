//! Settling which field comes first.

mod census;
mod lead;
mod lone;

use std::ops::ControlFlow;

pub(crate) use self::census::Census;
use crate::Backend;
use crate::Preview;
use crate::analysis::cadence::Sketch;
use crate::{FieldOrder, Format, Frame, Layout, Scan, Siting};

/// Without combing, the search ends after this many seconds of motion.
const MOVING_SECONDS: f64 = 4.0;
/// It ends here in any case, since a tape may start with a long blank.
const SEARCH_SECONDS: f64 = 30.0;

/// The scan to work with, and what to tell the user: which it is, and why.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The scan to work with.
    pub scan: Scan,
    /// Which it is, and why.
    pub notice: String,
    /// A stage for the front of the pipeline, if the pictures are yet to be checked.
    pub check: Option<Check>,
}

impl Verdict {
    fn new(scan: Scan, reason: &str) -> Self {
        Self { scan, notice: format!("field order: {}, {reason}", words(scan)), check: None }
    }
}

/// The verdict when the user has given the scan.
pub fn given(scan: Scan) -> Verdict {
    Verdict::new(scan, "as --field-order says")
}

/// The verdict from the input itself. It is asked for only if some step depends on it.
///
/// A flag that says interlaced is followed. Any other gives way to clear combing.
pub fn examine(format: Format, feed: &mut dyn Preview, backend: Backend) -> Verdict {
    if let Scan::Interlaced(_) = format.scan {
        // The pictures cannot change this verdict, so the run need not wait for them.
        let check = Some(Check { flag: format.scan, census: Some(Census::new(backend)) });
        return Verdict { check, ..Verdict::new(format.scan, "as the input's flag says") };
    }
    let (census, span) = survey(feed, backend);
    let (flag, seen) = (format.scan, census.scan());
    let flagged = match flag {
        Scan::Unknown => "the input has no flag",
        _ => "the input's flag says progressive",
    };
    match (flag, seen) {
        (Scan::Progressive, Scan::Progressive) => {
            Verdict::new(flag, "as the input's flag says and the pictures confirm")
        }
        (_, Scan::Interlaced(_)) => {
            Verdict::new(seen, &format!("as the combing in {span} shows, although {flagged}"))
        }
        _ if census.is_one_combed_frame() => Verdict::new(
            Scan::Interlaced(usual(&format)),
            &format!("a guess from the format: the only frame is combed, although {flagged}"),
        ),
        _ => Verdict::new(Scan::Progressive, &format!("as {flagged} and {span} show no combing")),
    }
}

/// Compares the first frames with an interlaced flag as they pass, and says what it finds.
#[derive(Debug)]
pub struct Check {
    flag: Scan,
    census: Option<Census>,
}

impl Check {
    /// Takes the next frame. Once enough have been seen, it may have a notice for the user.
    pub fn push(&mut self, frame: &Frame) -> Option<String> {
        let is_done = count(self.census.as_mut()?, frame).is_break();
        is_done.then(|| self.finish())?
    }

    /// Ends the check, and returns its notice if that is still to be given.
    pub fn finish(&mut self) -> Option<String> {
        let seen = self.census.take()?.scan();
        disagreement(self.flag, seen).or_else(|| match seen {
            Scan::Progressive => Some(
                "warning: the first pictures show no combing, as in film or progressive video; \
                 --field-order progressive leaves every frame whole"
                    .into(),
            ),
            _ => (seen == self.flag).then(|| "field order: the pictures confirm it".into()),
        })
    }
}

/// Counts a frame's vote, and breaks once enough have been seen.
fn count(census: &mut Census, frame: &Frame) -> ControlFlow<()> {
    let rate = frame.format().rate.to_f64();
    let is_done = census.push(frame, Sketch::of(frame)).is_err()
        || census.is_convinced()
        || census.moving() as f64 > MOVING_SECONDS * rate
        || census.frames() as f64 > SEARCH_SECONDS * rate;
    if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// Counts votes from the start of the input. Also returns words for how far it looked.
pub(crate) fn survey(feed: &mut dyn Preview, backend: Backend) -> (Census, String) {
    let mut census = Census::new(backend);
    feed.preview(&mut |frame| count(&mut census, frame));
    let span = match census.frames() {
        0 | 1 => "its pictures".into(),
        frames => format!("its first {frames} frames"),
    };
    (census, span)
}

/// The warning for a flag that combing contradicts. Whole frames fit any flag.
pub(crate) fn disagreement(flag: Scan, pictures: Scan) -> Option<String> {
    (matches!(pictures, Scan::Interlaced(_)) && ![pictures, Scan::Unknown].contains(&flag)).then(
        || {
            let (flag, seen, option) = (words(flag), words(pictures), name(pictures));
            format!(
                "warning: the flag's field order looks wrong: it says {flag}, but the pictures are \
             {seen}; --field-order {option} follows the pictures"
            )
        },
    )
}

/// The order that such video most often has: bottom first in DV and at 486 rows.
pub(crate) fn usual(format: &Format) -> FieldOrder {
    let is_dv = format.layout == Layout::Yuv411
        || (format.layout, format.siting) == (Layout::Yuv420, Siting::TopLeft);
    if is_dv || format.height == 486 { FieldOrder::BottomFirst } else { FieldOrder::TopFirst }
}

/// As `--field-order` spells it.
pub(crate) const fn name(scan: Scan) -> &'static str {
    match scan {
        Scan::Unknown => "unknown",
        Scan::Progressive => "progressive",
        Scan::Interlaced(FieldOrder::TopFirst) => "tff",
        Scan::Interlaced(FieldOrder::BottomFirst) => "bff",
    }
}

const fn words(scan: Scan) -> &'static str {
    match scan {
        Scan::Interlaced(FieldOrder::TopFirst) => "top field first (tff)",
        Scan::Interlaced(FieldOrder::BottomFirst) => "bottom field first (bff)",
        _ => name(scan),
    }
}
