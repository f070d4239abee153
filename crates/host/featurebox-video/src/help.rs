//! The stages and their fields, as text.

use std::fmt::Write;

use crate::fields::{Described, Fields};
use crate::stages::{self, KINDS, Kind};
use crate::{Preset, Result};

/// The field that decides which other fields a stage has.
pub const FORM: &str = "form";

/// A line for each stage and each preset.
pub fn stage_list() -> String {
    let mut text = String::from("Stages:\n");
    for Kind { name, summary, .. } in KINDS {
        let _ = writeln!(text, "  {name:<12} {summary}");
    }
    text += "\nPresets:\n";
    for preset in Preset::ALL {
        let _ = writeln!(text, "  {:<12} {}", preset.name(), preset.summary());
        let _ = writeln!(text, "  {:<12} -s {}", "", preset.stage_texts().join(" -s "));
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
    // A stage that cannot do without some field has still asked for them all.
    fields_help(kind.name, kind.summary, |fields| drop((kind.parse)(fields)))
}

/// A heading, and a table of the fields that `ask` asks for in each of its forms.
pub fn fields_help(name: &'static str, summary: &str, ask: impl Fn(&mut Fields)) -> String {
    let fields_of = |list: &str| {
        let mut fields = Fields::new(name, list);
        ask(&mut fields);
        fields.into_described()
    };
    let mut text = format!("{name}: {summary}\n");
    let fields = fields_of("");
    table(&mut text, &fields);
    let forms = fields.iter().filter(|field| field.name == FORM).flat_map(|field| &field.values);
    for form in forms.skip(1) {
        let _ = writeln!(text, " with {FORM}={form}:");
        let mut fields = fields_of(&format!("{FORM}={form}"));
        fields.retain(|field| field.name != FORM);
        table(&mut text, &fields);
    }
    text
}

fn table(text: &mut String, fields: &[Described]) {
    let setting = |field: &Described| match &field.default {
        Some(default) => format!("{}={default}", field.name),
        None => format!("{}=", field.name),
    };
    let width = fields.iter().map(|field| setting(field).len()).max().unwrap_or(0);
    for field in fields {
        let meaning = field.meaning.split_whitespace().collect::<Vec<_>>().join(" ");
        let _ =
            writeln!(text, "  {:<width$}  [{}] {meaning}", setting(field), field.values.join("|"));
    }
}
