//! Settling which field comes first.

use featurebox_io::{FieldOrder, Scan};

use crate::feed::Feed;

/// The scan to work with, and what to tell the user: which it is, and why.
pub(crate) struct Verdict {
    pub(crate) scan: Scan,
    pub(crate) notice: Option<String>,
}

/// The verdict when the user has given the scan.
pub(crate) fn given(scan: Scan) -> Verdict {
    Verdict { scan, notice: words(scan).map(|it| format!("{it}, as --field-order says")) }
}

/// The verdict from the input itself. It is asked for only if some step depends on it.
pub(crate) fn examine(feed: &mut Feed) -> Verdict {
    let scan = feed.format().scan;
    Verdict { scan, notice: words(scan).map(|it| format!("{it}, as the input's flag says")) }
}

fn words(scan: Scan) -> Option<&'static str> {
    match scan {
        Scan::Unknown => None,
        Scan::Progressive => Some("field order: progressive"),
        Scan::Interlaced(FieldOrder::TopFirst) => Some("field order: top field first (tff)"),
        Scan::Interlaced(FieldOrder::BottomFirst) => Some("field order: bottom field first (bff)"),
    }
}
