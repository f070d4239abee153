//! Settling which field comes first.

mod census;

use std::ops::ControlFlow;

use featurebox_io::{FieldOrder, Format, Layout, Scan, Siting};

pub(crate) use self::census::Census;
use crate::Backend;
use crate::cadence::Sketch;
use crate::feed::Feed;

/// Without combing, the search ends after this many seconds of motion.
const MOVING_SECONDS: f64 = 4.0;
/// It ends here in any case, since a tape may start with a long blank.
const SEARCH_SECONDS: f64 = 30.0;

/// The scan to work with, and what to tell the user: which it is, and why.
pub(crate) struct Verdict {
    pub(crate) scan: Scan,
    pub(crate) notices: Vec<String>,
}

impl Verdict {
    fn new(scan: Scan, reason: &str) -> Self {
        Self { scan, notices: vec![format!("field order: {}, {reason}", words(scan))] }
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
    let (census, span) = survey(feed, backend);
    let (flag, seen) = (format.scan, census.scan());
    let flagged = match flag {
        Scan::Unknown => "the input has no flag",
        _ => "the input's flag says progressive",
    };
    let mut verdict = match (flag, seen) {
        _ if flag == seen && flag != Scan::Unknown => {
            Verdict::new(flag, "as the input's flag says and the pictures confirm")
        }
        (Scan::Interlaced(_), _) => Verdict::new(flag, "as the input's flag says"),
        (_, Scan::Interlaced(_)) => {
            Verdict::new(seen, &format!("as the combing in {span} shows, although {flagged}"))
        }
        _ if census.frames() == 1 && census.is_combed() => Verdict::new(
            Scan::Interlaced(usual(&format)),
            &format!("a guess from the format: the only frame is combed, although {flagged}"),
        ),
        _ => Verdict::new(Scan::Progressive, &format!("as {flagged} and {span} show no combing")),
    };
    if verdict.scan != seen {
        verdict.notices.extend(disagreement(flag, seen));
    }
    verdict
}

/// Counts votes from the start of the input. Also returns words for how far it looked.
pub(crate) fn survey(feed: &mut Feed, backend: Backend) -> (Census, String) {
    let (mut census, rate) = (Census::new(backend), feed.format().rate.to_f64());
    feed.preview(|frame| {
        let is_done = census.push(Sketch::of(frame)).is_err()
            || census.is_convinced()
            || census.moving() as f64 > MOVING_SECONDS * rate
            || census.frames() as f64 > SEARCH_SECONDS * rate;
        if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let span = match census.frames() {
        0 | 1 => "its pictures".into(),
        frames => format!("its first {frames} frames"),
    };
    (census, span)
}

/// The warning for a flag that the pictures contradict.
pub(crate) fn disagreement(flag: Scan, pictures: Scan) -> Option<String> {
    (flag != pictures && ![flag, pictures].contains(&Scan::Unknown)).then(|| {
        let (flag, seen, option) = (words(flag), words(pictures), name(pictures));
        format!(
            "warning: the flag's field order looks wrong: it says {flag}, but the pictures are \
             {seen}; --field-order {option} follows the pictures"
        )
    })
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
