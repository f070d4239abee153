//! The field order in messages and reports.

use super::orders::OrderRun;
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

/// Such as `frames 3-9, 20-29 are top field first (tff)`, for the runs that differ from `scan`.
pub(super) fn other_runs(runs: &[OrderRun], scan: Scan) -> Option<String> {
    const LISTED: usize = 20;
    let orders = [FieldOrder::TopFirst, FieldOrder::BottomFirst].map(Scan::Interlaced);
    let lists = orders.into_iter().filter(|&other| other != scan).filter_map(|other| {
        let mut runs = runs.iter().filter(|run| Scan::Interlaced(run.order) == other);
        let places = runs.by_ref().take(LISTED).map(|run| format!("{}-{}", run.first, run.last));
        let places = places.reduce(|all, next| all + ", " + &next)?;
        let more = if runs.next().is_some() { " and more" } else { "" };
        Some(format!("frames {places}{more} are {}", words(other)))
    });
    lists.reduce(|all, next| all + ", and " + &next)
}

/// A scan as `--field-order` and the reports spell it.
pub const fn name(scan: Scan) -> &'static str {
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
