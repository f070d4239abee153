//! The field order in messages and reports.

use crate::{FieldOrder, Scan};

/// The warning for a flag that combing contradicts. Progressive frames fit any flag.
pub(super) fn disagreement(flag: Scan, pictures: Scan) -> Option<String> {
    if !matches!(pictures, Scan::Interlaced(_)) || [pictures, Scan::Unknown].contains(&flag) {
        return None;
    }
    let (flag, seen, option) = (words(flag), words(pictures), name(pictures));
    Some(format!(
        "warning: the flag's field order looks wrong: it says {flag}, but the pictures are {seen}; \
         --field-order {option} follows the pictures"
    ))
}

/// As `--field-order` spells it.
pub(super) const fn name(scan: Scan) -> &'static str {
    match scan {
        Scan::Unknown => "unknown",
        Scan::Progressive => "progressive",
        Scan::Interlaced(FieldOrder::TopFirst) => "tff",
        Scan::Interlaced(FieldOrder::BottomFirst) => "bff",
    }
}

/// As a message spells it.
pub(super) const fn words(scan: Scan) -> &'static str {
    match scan {
        Scan::Interlaced(FieldOrder::TopFirst) => "top field first (tff)",
        Scan::Interlaced(FieldOrder::BottomFirst) => "bottom field first (bff)",
        _ => name(scan),
    }
}
