//! What a run found, in figures and in words.

use std::fmt;

use featurebox_io::Error;
use featurebox_io::words::counted;

use crate::render::{Census, Format, Selection, Written};
use crate::source::About;
use crate::{Counts, Field};

/// The result of [`run`](crate::run). It displays as a few lines for the user.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The source that was used.
    pub source: About,
    /// The frames read.
    pub frames: u64,
    /// Those that the time stamps show to be missing.
    pub missing_frames: u64,
    /// The bytes of each field, by [`Field::index`].
    pub fields: [Counts; 2],
    /// The services that were found.
    pub census: Census,
    /// The outputs.
    pub written: Vec<Written>,
    /// Why the input was not read whole. What came before it was written.
    pub fault: Option<Error>,
    /// Damage that was read past before that fault ended the run.
    pub damage: Option<Error>,
    /// After a signal, the `start` from which another run writes exactly the rest.
    pub resume: Option<u64>,
    pub(crate) selection: Selection,
    pub(crate) format: Format,
}

impl Summary {
    /// Each service found, with its characters, or its packets if it is XDS.
    pub(crate) fn services(&self) -> impl Iterator<Item = (Selection, u64, &'static str)> {
        self.census.found().into_iter().map(|selection| match selection {
            Selection::Service(service) => {
                (selection, self.census.characters(service), "character")
            }
            _ => (selection, self.census.xds(), "packet"),
        })
    }

    /// Why the output may not be what the user hoped for.
    pub fn warnings(&self) -> Vec<String> {
        let found = self.census.found();
        let is_raw = matches!(self.format, Format::Pairs | Format::Scc);
        let mut warnings = Vec::new();
        if found.is_empty() && matches!(self.fault, None | Some(Error::Damaged { .. })) {
            let (read, lost) =
                self.fields.iter().fold((0, 0), |sum, it| (sum.0 + it.read, sum.1 + it.lost));
            let is_waveform = self.fields.iter().any(|counts| !counts.rows.is_empty());
            let cause = match () {
                () if self.source.frames == Some(0) => "it has no frames",
                () if lost > read => "most of its bytes fail parity or cannot be read",
                () if is_waveform => "the caption signal is there, but carries no text",
                () => &self.source.likely_cause,
            };
            let (name, checked) = (&self.source.name, self.source.checked.join(", "));
            warnings.push(format!(
                "no captions found in {name}\n  checked: {checked}\n  likely cause: {cause}"
            ));
        } else if let Some(other) = found.first()
            && self.selection != Selection::All
            && !found.contains(&self.selection)
            && (!is_raw || self.written.iter().all(|file| file.records == 0))
        {
            let names: Vec<_> = found.iter().map(Selection::to_string).collect();
            let (asked, other) = (self.selection, other.to_string().to_lowercase());
            warnings.push(format!(
                "{asked} is empty, but there is data in {}: try --service {other} or --service all",
                names.join(", ")
            ));
        }
        for file in self.written.iter().filter(|file| file.before_zero > 0) {
            let records = counted(file.before_zero, self.record(file));
            warnings
                .push(format!("{}: the offset puts {records} before time 0; left out", file.name));
        }
        warnings
    }

    fn record(&self, file: &Written) -> &'static str {
        match self.format {
            Format::Pairs | Format::Scc => "pair",
            _ if file.selection == Selection::Xds => "packet",
            Format::Srt | Format::Vtt => "cue",
            Format::Text => "line",
            Format::Screens => "screen",
        }
    }

    /// The summary as labelled lines.
    pub(crate) fn lines(&self) -> Vec<(String, String)> {
        let length = time(self.source.clock().millis(self.frames));
        let mut source =
            format!("{}, {} ({length})", self.source.kind, counted(self.frames, "frame"));
        if self.missing_frames > 0 {
            source += &format!(", {} missing", self.missing_frames);
        }
        let services =
            self.services().map(|(name, count, unit)| format!("{name} ({})", counted(count, unit)));
        let services = services.reduce(|all, next| all + ", " + &next).unwrap_or("none".into());
        let mut lines = vec![("source".into(), source), ("services".into(), services)];
        for (field, Counts { rows, read, repaired, lost }) in
            Field::BOTH.into_iter().zip(&self.fields)
        {
            let numbers: Vec<_> = rows.iter().map(u16::to_string).collect();
            let rows = match numbers.as_slice() {
                [] => String::new(),
                [row] => format!("row {row}; "),
                rows => format!("rows {}; ", rows.join(", ")),
            };
            if read + lost > 0 {
                let bytes = format!(
                    "{rows}{} read, {repaired} repaired, {lost} lost",
                    counted(*read, "byte")
                );
                lines.push((format!("field {}", field.number()), bytes));
            }
        }
        for file in &self.written {
            let records = counted(file.records, self.record(file));
            lines.push(("wrote".into(), format!("{records} to {}", file.name)));
        }
        lines
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self
            .lines()
            .into_iter()
            .map(|(label, text)| format!("{:10}{text}", label + ":"))
            .collect();
        f.write_str(&lines.join("\n"))
    }
}

/// Such as `1:02:03.456`.
pub(crate) fn time(millis: i64) -> String {
    let seconds = millis / 1000;
    format!("{}:{:02}:{:02}.{:03}", seconds / 3600, seconds / 60 % 60, seconds % 60, millis % 1000)
}
