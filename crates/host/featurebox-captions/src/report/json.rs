//! The report as JSON. Damaged spans come before the totals, so that each is written as it ends.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::tally::Span;
use crate::{Clock, Field, Summary};

const VERSION: u32 = 1;

pub(super) struct Json {
    clock: Clock,
    /// What goes before the next span.
    separator: &'static str,
}

impl Json {
    pub(super) fn start(clock: Clock, out: &mut impl Write) -> io::Result<Self> {
        write!(out, "{{\n  \"format\": \"featurebox-captions-report\",\n")?;
        write!(out, "  \"version\": {VERSION},\n  \"damaged\": [")?;
        Ok(Self { clock, separator: "" })
    }

    pub(super) fn span(&mut self, span: &Span, out: &mut impl Write) -> io::Result<()> {
        let (kind, detail) = span.fault.words();
        let span = json!({
            "kind": kind,
            "detail": detail,
            "field": span.field.map(Field::number),
            "frame": span.frames.start,
            "frames": span.frames.end - span.frames.start,
            "start_ms": self.clock.millis(span.frames.start),
            "end_ms": self.clock.millis(span.frames.end),
        });
        write!(out, "{}\n    {span}", std::mem::replace(&mut self.separator, ","))
    }

    pub(super) fn finish(self, summary: &Summary, out: &mut impl Write) -> io::Result<()> {
        let services = (summary.services()).map(
            |(name, count, unit)| json!({ "service": name.to_string(), format!("{unit}s"): count }),
        );
        let fields = Field::BOTH.into_iter().zip(&summary.fields).map(|(field, it)| {
            json!({
                "field": field.number(),
                "rows": it.rows,
                "bytes_read": it.read,
                "bytes_repaired": it.repaired,
                "bytes_lost": it.lost,
            })
        });
        let outputs = (summary.written.iter())
            .map(|it| json!({ "name": it.name, "service": it.selection.to_string(), "records": it.records }));
        let source = &summary.source;
        let totals = [
            ("input", json!(source.name)),
            ("source", json!(source.kind.name())),
            ("checked", json!(source.checked)),
            ("frame_rate", json!(source.rate.to_string())),
            ("frames", json!(summary.frames)),
            ("missing_frames", json!(summary.missing_frames)),
            ("services", services.collect::<Value>()),
            ("fields", fields.collect()),
            ("outputs", outputs.collect()),
            ("warnings", json!(summary.warnings())),
            ("fault", json!(summary.fault.as_ref().map(ToString::to_string))),
        ];
        write!(out, "{}]", if self.separator.is_empty() { "" } else { "\n  " })?;
        for (key, value) in totals {
            write!(out, ",\n  \"{key}\": {value}")?;
        }
        writeln!(out, "\n}}")
    }
}
