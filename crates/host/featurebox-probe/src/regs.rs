//! A chip's register table, for people and for programs.

use featurebox_regmap::Field;
use serde_json::json;

use crate::chip::Chip;

const JSON_VERSION: u32 = 1;
const HEADINGS: [&str; 6] = ["Field", "Bits", "Access", "Values", "Reset", "Meaning"];

/// Columns for a terminal.
pub fn text(chip: Chip) -> String {
    let fields = chip.map().fields.iter().map(cells);
    let rows: Vec<_> = [HEADINGS.map(String::from)].into_iter().chain(fields).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let line = |row: &[String; 6]| {
        let padded =
            row.iter().enumerate().map(|(column, cell)| format!("{cell:0$}  ", width(column)));
        padded.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// A Markdown table.
pub fn markdown(chip: Chip) -> String {
    let fields = chip.map().fields.iter().map(|field| {
        let mut row = cells(field).map(|cell| cell.replace('|', "\\|"));
        row[0] = format!("`{}`", field.name);
        row
    });
    let head = [HEADINGS, ["---"; 6]].map(|row| row.map(String::from));
    head.into_iter().chain(fields).map(|row| format!("| {} |\n", row.join(" | "))).collect()
}

/// One JSON object, with `version`, `chip` and `fields`.
pub fn json(chip: Chip) -> String {
    let fields = chip.map().fields.iter().map(|field| {
        let parts = field.parts.iter();
        let parts =
            parts.map(|it| json!({ "address": it.address, "high": it.high, "low": it.low }));
        json!({
            "name": field.name,
            "bits": parts.collect::<Vec<_>>(),
            "access": field.access.to_string(),
            "max": field.max(),
            "reserved": field.reserved,
            "reset": field.reset,
            "meaning": meaning(field),
        })
    });
    let fields: Vec<_> = fields.collect();
    format!("{:#}\n", json!({ "version": JSON_VERSION, "chip": chip.name(), "fields": fields }))
}

fn cells(field: &Field) -> [String; 6] {
    let mut meaning = meaning(field);
    if !field.reserved.is_empty() {
        meaning += &format!(" Reserved: {}.", joined(field.reserved, ", "));
    }
    let (bits, values) = (joined(field.parts, " "), format!("0-{}", field.max()));
    [field.name.into(), bits, field.access.to_string(), values, field.reset.to_string(), meaning]
}

/// On one line, however its doc comment was wrapped.
fn meaning(field: &Field) -> String {
    field.meaning.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn joined(items: &[impl ToString], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}
