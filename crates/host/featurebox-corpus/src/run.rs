//! What the command line makes of a tape.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use featurebox_core::FieldOrder;
use serde_json::Value;

use crate::{Label, Tape};

/// The Y4M interlace tags to try a tape with: none, then the right one and a wrong one.
///
/// An excerpt has only the first. The pictures of so few frames are not expected to overrule a flag.
pub(crate) fn flags(tape: &Tape) -> Vec<char> {
    let [right, wrong] = match (tape.label, tape.order) {
        (Label::Progressive, FieldOrder::TopFirst) => ['p', 't'],
        (Label::Progressive, FieldOrder::BottomFirst) => ['p', 'b'],
        (_, FieldOrder::TopFirst) => ['t', 'b'],
        (_, FieldOrder::BottomFirst) => ['b', 't'],
    };
    if tape.is_excerpt { vec!['?'] } else { vec!['?', right, wrong] }
}

/// The label that `program` finds. It is `None` for a still, a mix of cadences, or film in the wrong order.
pub(crate) fn answer(
    program: &Path,
    scratch: &Path,
    tape: &Tape,
    flag: char,
) -> Result<Option<Label>> {
    let path = scratch.join("tape.y4m");
    fs::write(&path, tape.y4m(flag))?;
    let output = Command::new(program).args(["cadence", "--json"]).arg(path).output();
    let output = output.with_context(|| format!("cannot run {}", program.display()))?;
    ensure!(output.status.success(), "{}: {}", tape.name, String::from_utf8_lossy(&output.stderr));
    let report: Value = serde_json::from_slice(&output.stdout)?;
    let runs = report["runs"].as_array().context("the report has no runs")?;

    let order = match (report["field_order"]["pictures"].as_str(), flag) {
        (Some("tff"), _) => FieldOrder::TopFirst,
        (Some("bff"), _) | (_, 'b') => FieldOrder::BottomFirst,
        (_, 't') => FieldOrder::TopFirst,
        // A single combed frame is given the usual order.
        _ if report["frames"] == 1 && runs[0]["cadence"] == "video" => FieldOrder::TopFirst,
        _ => return Ok(Some(Label::Progressive)),
    };
    // An excerpt is too short to have a cadence, so only its order is scored.
    let (cadence, phase) = match &runs[..] {
        _ if tape.is_excerpt => (Some("video"), None),
        [run] => (run["cadence"].as_str(), run["phase"].as_u64()),
        _ => return Ok(None),
    };
    Ok(match (cadence, phase) {
        (Some("video"), _) if order == FieldOrder::TopFirst => Some(Label::TopFirst),
        (Some("video"), _) => Some(Label::BottomFirst),
        (Some("2:2"), Some(0)) => Some(Label::Progressive),
        (Some("2:2"), _) if order == tape.order => Some(Label::TwoTwo),
        (Some("3:2"), _) if order == tape.order => Some(Label::ThreeTwo),
        _ => None,
    })
}
