//! Signal quality over time, as SVG.

use std::io::{self, Write};

use featurebox_io::svg::Element;

use crate::pair::passing_parity;
use crate::summary::time;
use crate::{Clock, Pair};

/// When a tape outgrows this many columns, neighbours are merged.
const COLUMNS: usize = 256;

const LEFT: f64 = 46.0;
const WIDTH: f64 = 880.0;
const PANEL: f64 = 120.0;
/// The tops of the two panels.
const TOPS: [f64; 2] = [30.0, 200.0];
const FIELD_COLOURS: [&str; 2] = ["#1565c0", "#2e7d32"];
const REPAIRED: &str = "#f0a202";
const LOST: &str = "#c62828";

/// Sums over a stretch of frames.
#[derive(Clone, Copy, Default)]
struct Column {
    pairs: [u64; 2],
    confidence: [u64; 2],
    repaired: u64,
    lost: u64,
}

pub(super) struct Plot {
    columns: Vec<Column>,
    /// Frames in a column.
    step: u64,
}

impl Plot {
    pub(super) fn new() -> Self {
        Self { columns: vec![Column::default(); COLUMNS], step: 1 }
    }

    pub(super) fn add(&mut self, pair: &Pair) {
        while pair.frame / self.step >= COLUMNS as u64 {
            self.columns = self.columns.as_chunks().0.iter().map(merged).collect();
            self.columns.resize(COLUMNS, Column::default());
            self.step *= 2;
        }
        let whole = pair.bytes.is_some_and(|bytes| passing_parity(bytes) == 2);
        let column = &mut self.columns[(pair.frame / self.step) as usize];
        column.pairs[pair.field.index()] += 1;
        // Data has no confidence of its own: it is whole or it is not.
        column.confidence[pair.field.index()] +=
            pair.confidence.map_or(100 * u64::from(whole), u64::from);
        column.repaired += u64::from(whole && pair.repaired != [false; 2]);
        column.lost += u64::from(!whole);
    }

    pub(super) fn write(&self, frames: u64, clock: Clock, out: &mut impl Write) -> io::Result<()> {
        let frames = frames.max(1);
        let x = |frame: u64| LEFT + WIDTH * frame.min(frames) as f64 / frames as f64;
        let y = |panel: usize, percent: f64| TOPS[panel] + PANEL * (1.0 - percent / 100.0);
        let columns = || {
            (0..).map(|index| (x(index * self.step), x((index + 1) * self.step))).zip(&self.columns)
        };
        let mut svg = Element::new("svg")
            .with("viewBox", "0 0 960 350")
            .with("role", "img")
            .with("aria-label", "Signal quality over time")
            .with("font-family", "sans-serif")
            .with("font-size", 13)
            .with("fill", "none");
        svg = with_axes(svg, clock.millis(frames));
        for (field, colour) in FIELD_COLOURS.into_iter().enumerate() {
            let (mut path, mut joined) = (String::new(), false);
            for ((left, right), column) in columns() {
                let mean = column.confidence[field].checked_div(column.pairs[field]);
                if let Some(mean) = mean {
                    let command = if joined { 'L' } else { 'M' };
                    path += &format!("{command}{left:.1} {:.1}H{right:.1}", y(0, mean as f64));
                }
                joined = mean.is_some();
            }
            // Field 1 is the wider, so that both show where they coincide.
            svg = svg.line(
                Element::path(path).with("stroke", colour).with("stroke-width", [2.4, 1.2][field]),
            );
        }
        for ((left, right), column) in columns() {
            let share =
                |count: u64| 100.0 * count as f64 / (column.pairs[0] + column.pairs[1]) as f64;
            for (count, colour) in [(column.lost + column.repaired, REPAIRED), (column.lost, LOST)]
            {
                if count > 0 {
                    // One bad pair in an hour must still show.
                    let (top, bottom) = (y(1, share(count).max(2.0)), y(1, 0.0));
                    let bar = format!("M{left:.1} {bottom}V{top:.1}H{right:.1}V{bottom}");
                    svg = svg.line(Element::path(bar).with("fill", colour));
                }
            }
        }
        writeln!(out, "{svg}")
    }
}

fn merged([a, b]: &[Column; 2]) -> Column {
    Column {
        pairs: [0, 1].map(|field| a.pairs[field] + b.pairs[field]),
        confidence: [0, 1].map(|field| a.confidence[field] + b.confidence[field]),
        repaired: a.repaired + b.repaired,
        lost: a.lost + b.lost,
    }
}

fn with_axes(mut svg: Element, millis: i64) -> Element {
    const MOST_TICKS: i64 = 8;
    const GRID: &str = "#ddd";
    const INK: &str = "#444";
    let legends = [
        ("Mean confidence", [("field 1", FIELD_COLOURS[0]), ("field 2", FIELD_COLOURS[1])]),
        ("Share of pairs, %", [("repaired", REPAIRED), ("lost", LOST)]),
    ];
    for (top, (title, keys)) in TOPS.into_iter().zip(legends) {
        let keys = keys.map(|(name, colour)| {
            Element::new("tspan").with("dx", 14).with("fill", colour).text(format_args!("■ {name}"))
        });
        let heading = Element::label(LEFT, top - 12.0, format_args!("{title}:")).with("fill", INK);
        svg = svg.line(keys.into_iter().fold(heading, Element::child));
        for percent in [0.0, 50.0, 100.0] {
            let y = top + PANEL * (1.0 - percent / 100.0);
            let label = Element::label(LEFT - 8.0, y + 4.0, percent).with("text-anchor", "end");
            svg = svg
                .child(Element::path(format_args!("M{LEFT} {y}h{WIDTH}")).with("stroke", GRID))
                .line(label.with("fill", INK));
        }
    }
    let round = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800].map(|seconds| 1000 * seconds);
    let hours = 3_600_000 * (millis / MOST_TICKS / 3_600_000 + 1);
    let step = round.into_iter().find(|step| step * MOST_TICKS >= millis).unwrap_or(hours);
    for tick in (0..=millis / step).map(|index| index * step) {
        let x = LEFT + WIDTH * tick as f64 / millis.max(1) as f64;
        let (x, text) = (format!("{x:.1}"), time(tick).replace(".000", ""));
        let label = Element::label(&x, TOPS[1] + PANEL + 20.0, text).with("text-anchor", "middle");
        let rules = TOPS.map(|top| format!("M{x} {top}v{PANEL}")).concat();
        svg = svg.child(Element::path(rules).with("stroke", GRID)).line(label.with("fill", INK));
    }
    svg
}
