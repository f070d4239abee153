//! The stages and their fields, as text and as lists.

use std::fmt::Write;

use featurebox_models::{Field, Fields, fields_help};

use crate::stages::{self, KINDS, Kind};
use crate::{Preset, Result};

/// The name and the one-line summary of each built-in stage, in the order of the help.
pub fn stage_summaries() -> impl Iterator<Item = (&'static str, &'static str)> {
    KINDS.iter().map(|kind| (kind.name, kind.summary))
}

/// The fields of `NAME` or `NAME:field=value,...`, even if the stage refuses those settings.
///
/// A value that is out of range ends the list. Only an unknown name is an error.
pub fn stage_fields(text: &str) -> Result<Vec<Field>> {
    let (name, list) = text.split_once(':').unwrap_or((text, ""));
    let kind = stages::find(name)?;
    let mut fields = Fields::new(kind.name, list);
    drop((kind.parse)(&mut fields));
    Ok(fields.declared().to_vec())
}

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
