//! The report as one web page, which loads nothing else.

use std::io::{self, Write};

use featurebox_io::words::counted;

use super::plot::Plot;
use crate::summary::time;
use crate::tally::{Fault, Span};
use crate::{Clock, Summary};

/// Spans listed of those that were repaired, and as many again of the others.
const LISTED: usize = 500;

const STYLE: &str = "\
body{font:15px/1.45 sans-serif;color:#222;background:#fff;max-width:62em;margin:2em auto;padding:0 1em}\
h1{font-size:1.4em;overflow-wrap:anywhere}h2{font-size:1.1em;margin-top:1.6em}\
table{border-collapse:collapse}th,td{text-align:left;padding:.15em 1.4em .15em 0;vertical-align:top}\
.spans td{border-top:1px solid #ddd}svg{width:100%;height:auto}\
.warning{white-space:pre-wrap;border-left:4px solid #c62828;background:#fdf1f1;padding:.4em .8em}";

pub(super) struct Html {
    pub(super) plot: Plot,
    clock: Clock,
    /// Losses, then repairs, which would crowd them out of one list.
    spans: [Vec<Span>; 2],
    unlisted: u64,
}

impl Html {
    pub(super) fn new(clock: Clock) -> Self {
        Self { plot: Plot::new(), clock, spans: Default::default(), unlisted: 0 }
    }

    pub(super) fn span(&mut self, span: &Span) {
        match &mut self.spans[usize::from(span.fault == Fault::Repaired)] {
            spans if spans.len() < LISTED => spans.push(span.clone()),
            _ => self.unlisted += 1,
        }
    }

    pub(super) fn write(self, summary: &Summary, out: &mut impl Write) -> io::Result<()> {
        let title = format!("Captions of {}", escaped(&summary.source.name));
        writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
        writeln!(out, "<meta name=\"viewport\" content=\"width=device-width\">")?;
        writeln!(
            out,
            "<meta name=\"generator\" content=\"featurebox {}\">",
            env!("CARGO_PKG_VERSION")
        )?;
        writeln!(
            out,
            "<title>{title}</title>\n<style>{STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>"
        )?;
        for warning in summary.fault.iter().map(ToString::to_string).chain(summary.warnings()) {
            writeln!(out, "<p class=\"warning\">{}</p>", escaped(&warning))?;
        }
        writeln!(out, "<table>")?;
        for (label, text) in summary.lines() {
            writeln!(out, "<tr><th>{label}</th><td>{}</td></tr>", escaped(&text))?;
        }
        writeln!(out, "</table>\n<h2>Signal quality</h2>")?;
        self.plot.write(summary.frames, self.clock, out)?;
        writeln!(out, "<h2>Damaged spans</h2>")?;
        self.write_spans(out)?;
        writeln!(out, "</body>\n</html>")
    }

    fn write_spans(&self, out: &mut impl Write) -> io::Result<()> {
        let mut spans: Vec<_> = self.spans.iter().flatten().collect();
        if spans.is_empty() {
            return writeln!(out, "<p>None.</p>");
        }
        spans.sort_by_key(|span| span.frames.start);
        let head = "<th>Time</th><th>Frame</th><th>Frames</th><th>Field</th><th>What happened</th>";
        writeln!(out, "<table class=\"spans\">\n<tr>{head}</tr>")?;
        for Span { frames, field, fault } in spans {
            let cells = [
                time(self.clock.millis(frames.start)),
                frames.start.to_string(),
                (frames.end - frames.start).to_string(),
                field.map_or("both".into(), |field| field.number().to_string()),
                escaped(fault.words().1),
            ];
            writeln!(out, "<tr><td>{}</td></tr>", cells.join("</td><td>"))?;
        }
        writeln!(out, "</table>")?;
        if self.unlisted > 0 {
            writeln!(
                out,
                "<p>And {}; a JSON report lists them all.</p>",
                counted(self.unlisted, "more span")
            )?;
        }
        Ok(())
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
