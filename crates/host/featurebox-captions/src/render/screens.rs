//! JSON Lines: the displayed memory of a 32-column receiver, each time that it changes.

use std::collections::BTreeMap;
use std::ops::Not;

use cc608_decoder::{Background, Colour, Decoder, Row, Screen, Service, Settings, Style};
use serde::Serialize;

use super::Selection;
use super::padding::Padder;
use super::writer::{Records, Writer};
use crate::{Clock, Pair};

const VERSION: u32 = 1;

/// Writes one line: the frame, the fields of `content`, and the version.
pub(super) fn write_json(out: &mut Records<'_>, frame: Option<u64>, content: &impl Serialize) {
    #[derive(Serialize)]
    struct Record<T> {
        frame: u64,
        #[serde(flatten)]
        content: T,
        version: u32,
    }
    let Some(frame) = frame else {
        out.tally.before_zero += 1;
        return;
    };
    let json = serde_json::to_string(&Record { frame, content, version: VERSION });
    writeln!(out, "{}", json.expect("records hold only numbers and text"));
    out.tally.records += 1;
}

/// Rows and columns count from 1.
#[derive(Debug, Default, PartialEq, Serialize)]
struct Snapshot {
    rows: BTreeMap<usize, (usize, String)>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    styles: BTreeMap<usize, Vec<StyleRun>>,
}

/// Neighbouring cells that share a style other than plain white on black.
#[derive(Debug, PartialEq, Serialize)]
struct StyleRun {
    column: usize,
    length: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    colour: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    background: Option<String>,
    #[serde(skip_serializing_if = "Not::not")]
    italic: bool,
    #[serde(skip_serializing_if = "Not::not")]
    underline: bool,
    #[serde(skip_serializing_if = "Not::not")]
    flash: bool,
}

impl Snapshot {
    fn of(screen: &Screen) -> Self {
        let mut snapshot = Self::default();
        for (number, row) in (1..).zip(&screen.rows) {
            let Some(visible) = row.visible() else { continue };
            snapshot.rows.insert(number, (visible.start + 1, row.to_string()));
            let runs = StyleRun::all(row, visible);
            if !runs.is_empty() {
                snapshot.styles.insert(number, runs);
            }
        }
        snapshot
    }
}

impl StyleRun {
    fn all(row: &Row, columns: std::ops::Range<usize>) -> Vec<Self> {
        let styles: Vec<_> = (1..).zip(row.cells().map(|cell| cell.style)).collect();
        let runs = styles[columns].chunk_by(|left, right| left.1 == right.1);
        let styled = runs.filter(|run| run[0].1 != Style::default());
        styled.map(|run| Self::new(run[0], run.len())).collect()
    }

    fn new((column, style): (usize, Style), length: usize) -> Self {
        let Style { italic, underline, flash, .. } = style;
        let colour = (style.colour != Colour::White).then(|| style.colour.name());
        let background = match style.background {
            Background::Opaque(Colour::Black) => None,
            Background::Opaque(colour) => Some(colour.name().into()),
            Background::SemiTransparent(colour) => {
                Some(format!("semi-transparent {}", colour.name()))
            }
            Background::Transparent => Some("transparent".into()),
        };
        Self { column, length, colour, background, italic, underline, flash }
    }
}

#[derive(Debug)]
pub(super) struct Screens {
    clock: Clock,
    padder: Padder,
    decoder: Decoder,
    snapshot: Snapshot,
}

impl Screens {
    pub(super) fn new(service: Service, clock: Clock) -> Self {
        let padder = Padder::new(Selection::Service(service).field());
        Self { clock, padder, decoder: Decoder::new(service), snapshot: Snapshot::default() }
    }
}

impl Writer for Screens {
    fn push(&mut self, pair: &Pair, out: &mut Records<'_>) {
        for (frame, bytes) in self.padder.frames(pair) {
            let change = self.decoder.step(&Settings::DEFAULT, bytes).change;
            let snapshot = change.map(|_| Snapshot::of(self.decoder.screen()));
            if let Some(snapshot) = snapshot.filter(|snapshot| *snapshot != self.snapshot) {
                write_json(out, self.clock.shifted(frame), &snapshot);
                self.snapshot = snapshot;
            }
        }
    }
}
