//! Whether to believe the input's flag, and what to tell the user.

use std::ops::ControlFlow;

use super::analyser::Analyser;
use super::orders::OrderRun;
use super::survey::{find_order, search, usual_order};
use super::wording::{disagreement, other_runs, words};
use crate::{Backend, FieldOrder, Format, Frame, Preview, Scan};

/// The scan to work with, and what to tell the user: which it is, and why.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The scan to work with.
    pub scan: Scan,
    /// Which it is, and why.
    pub notice: String,
    /// A stage for the front of the pipeline, if the pictures are yet to be checked.
    pub(crate) check: Option<Check>,
    /// From [`follow`], the order of every frame. Some may have another than `scan`.
    pub orders: Vec<OrderRun>,
}

impl Verdict {
    fn new(scan: Scan, reason: &str) -> Self {
        let notice = format!("field order: {}, {reason}", words(scan));
        Self { scan, notice, check: None, orders: Vec::new() }
    }
}

/// The verdict when the user has given the scan.
pub(crate) fn given(scan: Scan) -> Verdict {
    Verdict::new(scan, "as --field-order says")
}

/// The verdict from the input itself. It is asked for only if some step depends on it.
///
/// A flag that says interlaced is followed. Any other gives way to clear combing.
pub(crate) fn examine(format: Format, feed: &mut dyn Preview, backend: Backend) -> Verdict {
    if let Scan::Interlaced(_) = format.scan {
        // The pictures cannot change this verdict, so the run need not wait for them.
        let check = Some(Check { flag: format.scan, analyser: Some(Analyser::new(backend)) });
        return Verdict { check, ..Verdict::new(format.scan, "as the input's flag says") };
    }
    let analyser = find_order(feed, backend);
    let span = match analyser.frames() {
        0 | 1 => "its pictures".into(),
        frames => format!("its first {frames} frames"),
    };
    let (flag, seen) = (format.scan, analyser.scan());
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
        _ if analyser.is_one_combed_frame() => Verdict::new(
            Scan::Interlaced(usual_order(&format)),
            &format!("a guess from the format: the only frame is combed, although {flagged}"),
        ),
        _ => Verdict::new(Scan::Progressive, &format!("as {flagged} and {span} show no combing")),
    }
}

/// The verdict from all the pictures that `feed` can show, unless they show nothing.
///
/// If any stretch combs, the video is interlaced, in the order that most of its frames have. Each
/// frame's own flag stands only where the pictures are silent.
pub fn follow(flag: Scan, feed: &mut dyn Preview, backend: Backend) -> Option<Verdict> {
    let mut analyser = Analyser::new(backend);
    feed.preview(&mut |frame| {
        analyser.flag(frame.format().scan);
        analyser.push(frame).map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
    });
    let (orders, frames) = (analyser.orders(), analyser.frames());
    let top_first = orders.iter().filter(|run| run.order == FieldOrder::TopFirst);
    let scan = match top_first.map(|run| run.last + 1 - run.first).sum::<u64>() {
        _ if orders.is_empty() => Some(analyser.scan()).filter(|&it| it == Scan::Progressive)?,
        count if 2 * count >= frames => Scan::Interlaced(FieldOrder::TopFirst),
        _ => Scan::Interlaced(FieldOrder::BottomFirst),
    };
    let mut reason = format!("as the pictures of {frames} frames show");
    if ![scan, Scan::Unknown].contains(&flag) {
        reason += &format!(", although the input's flag says {}", words(flag));
    }
    if let Some(others) = other_runs(&orders, scan) {
        reason += &format!("; {others}, and their fields are put in time order");
    }
    Some(Verdict { orders, ..Verdict::new(scan, &reason) })
}

/// Compares the first frames with an interlaced flag as they pass, and says what it finds.
#[derive(Debug)]
pub(crate) struct Check {
    flag: Scan,
    analyser: Option<Analyser>,
}

impl Check {
    /// Takes the next frame. Once enough have been seen, it may have a notice for the user.
    pub(crate) fn push(&mut self, frame: &Frame) -> Option<String> {
        let is_done = search(self.analyser.as_mut()?, frame).is_break();
        is_done.then(|| self.finish())?
    }

    /// Ends the check, and returns its notice if that is still to be given.
    pub(crate) fn finish(&mut self) -> Option<String> {
        let seen = self.analyser.take()?.scan();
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
