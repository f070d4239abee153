//! The stages and their fields, as text.

use std::fmt::Write;

use featurebox_models::fields_help;

use crate::stages::{self, KINDS, Kind};
use crate::{Preset, Result};

/// A line for each stage and each preset.
pub fn stage_list() -> String {
    let mut text = String::from("Stages:\n");
    for Kind { name, summary, .. } in KINDS {
        let _ = writeln!(text, "  {name:<14} {summary}");
    }
    text += "\nPresets:\n";
    for preset in Preset::ALL {
        let _ = writeln!(text, "  {:<14} {}", preset.name(), preset.summary());
        let _ = writeln!(text, "  {:<14} -s {}", "", preset.stage_texts().join(" -s "));
    }
    text
}

/// The fields of the stage `name`, or of every stage, with their values, defaults and meanings.
pub fn stage_help(name: Option<&str>) -> Result<String> {
    let kinds = match name {
        Some(name) => std::slice::from_ref(stages::find(name)?),
        None => KINDS,
    };
    Ok(kinds.iter().map(describe).collect::<Vec<_>>().join("\n"))
}

fn describe(kind: &Kind) -> String {
    // Parsing may fail with nothing given, but by then it has declared every field.
    fields_help(kind.name, kind.summary, |fields| drop((kind.parse)(fields)))
}
