//! Settling which field comes first.

mod census;
mod lead;
mod lone;

use std::ops::ControlFlow;

use featurebox_io::{FieldOrder, Format, Frame, Layout, Scan, Siting};

pub(crate) use self::census::Census;
use crate::cadence::Sketch;
use crate::feed::Feed;
use crate::stage::{Outbox, Stage};
use crate::{Backend, Result};

/// Without combing, the search ends after this many seconds of motion.
const MOVING_SECONDS: f64 = 4.0;
/// It ends here in any case, since a tape may start with a long blank.
const SEARCH_SECONDS: f64 = 30.0;

/// The scan to work with, and what to tell the user: which it is, and why.
pub(crate) struct Verdict {
    pub(crate) scan: Scan,
    pub(crate) notice: String,
    /// A stage for the front of the pipeline, if the pictures are yet to be checked.
    pub(crate) check: Option<Check>,
}

impl Verdict {
    fn new(scan: Scan, reason: &str) -> Self {
        Self { scan, notice: format!("field order: {}, {reason}", words(scan)), check: None }
    }
}

/// The verdict when the user has given the scan.
pub(crate) fn given(scan: Scan) -> Verdict {
    Verdict::new(scan, "as --field-order says")
}

/// The verdict from the input itself. It is asked for only if some step depends on it.
///
/// A flag that says interlaced is followed. Any other gives way to clear combing.
pub(crate) fn examine(feed: &mut Feed, backend: Backend) -> Verdict {
    let format = feed.format();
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
pub(crate) struct Check {
    flag: Scan,
    census: Option<Census>,
}

impl Stage for Check {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        if self.census.as_mut().is_some_and(|census| count(census, &frame).is_break()) {
            self.finish(out)?;
        }
        out.frame(frame);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        let Some(seen) = self.census.take().map(|census| census.scan()) else { return Ok(()) };
        if let Some(warning) = disagreement(self.flag, seen) {
            out.notice(warning);
        } else if seen == Scan::Progressive {
            out.notice(
                "warning: the first pictures show no combing, as in film or progressive video; \
                 --field-order progressive leaves every frame whole",
            );
        } else if seen == self.flag {
            out.notice("field order: the pictures confirm it");
        }
        Ok(())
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
pub(crate) fn survey(feed: &mut Feed, backend: Backend) -> (Census, String) {
    let mut census = Census::new(backend);
    feed.preview(|frame| count(&mut census, frame));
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
