//! From charts to a scene: a grid of panels, each with its title, legend and axes.

use super::chart::{Chart, Curve};
use super::scene::{Anchor, Colour, Line, Scene, Text, text_width};

/// Okabe and Ito's, which colour-blind readers can tell apart, with a brown for their pale yellow.
pub(super) const COLOURS: [Colour; 8] = [
    [0, 114, 178],
    [213, 94, 0],
    [0, 158, 115],
    [204, 121, 167],
    [230, 159, 0],
    [86, 180, 233],
    [0, 0, 0],
    [140, 86, 75],
];
const INK: Colour = [34; 3];
const GREY: Colour = [110; 3];
const GRID: Colour = [226; 3];

const PANEL_WIDTH: f64 = 480.0;
const PLOT_HEIGHT: f64 = 210.0;
const LEFT: f64 = 52.0;
const RIGHT: f64 = 20.0;
const ROW: f64 = 17.0;
const GAP: f64 = 6.0;
const SAMPLE_WIDTH: f64 = 18.0;
const TITLE_SIZE: f64 = 13.0;
const LABEL_SIZE: f64 = 11.0;

pub(super) fn arrange(title: &str, charts: &[Chart]) -> Scene {
    let columns = charts.len().min(2);
    let titles: Vec<_> = charts.iter().map(|chart| &*chart.title).collect();
    let width = PANEL_WIDTH * columns as f64;
    let mut scene = Scene {
        width,
        height: GAP,
        description: titles.join("; "),
        lines: Vec::new(),
        texts: Vec::new(),
    };
    let words: Vec<_> = title.split_inclusive(' ').collect();
    for row in wrap(&words, width - LEFT - RIGHT, |word| text_width(word, LABEL_SIZE)) {
        scene.height += ROW;
        scene.label(row.concat(), (LEFT, scene.height), Anchor::Start, GREY);
    }
    for charts in charts.chunks(columns) {
        let lefts = (0..).map(|column| f64::from(column) * PANEL_WIDTH + LEFT);
        let top = scene.height + GAP + ROW;
        let headings = charts
            .iter()
            .zip(lefts.clone())
            .map(|(chart, left)| heading(&mut scene, chart, left, top));
        let plot_top = headings.fold(top, f64::max) + ROW + GAP;
        charts.iter().zip(lefts).for_each(|(chart, left)| plot(&mut scene, chart, left, plot_top));
        scene.height = plot_top + PLOT_HEIGHT + 2.0 * ROW + 2.0 * GAP;
    }
    scene
}

/// Breaks `items` into rows no wider than `room`, but of at least one item.
fn wrap<T>(mut items: &[T], room: f64, width: impl Fn(&T) -> f64) -> Vec<&[T]> {
    let mut rows = Vec::new();
    while !items.is_empty() {
        let mut used = 0.0;
        let fitting = items.iter().take_while(|item| {
            used += width(item);
            used <= room
        });
        let (row, rest) = items.split_at(fitting.count().max(1));
        rows.push(row);
        items = rest;
    }
    rows
}

/// Each curve with its colour and dashes. Once the colours are used up, they return dashed.
fn styled(chart: &Chart) -> Vec<(&Curve, Colour, Option<f64>)> {
    let mut measured = 0;
    let style = |curve| match curve {
        &Curve { is_reference: true, .. } => (curve, GREY, Some(4.0)),
        _ => {
            measured += 1;
            (
                curve,
                COLOURS[(measured - 1) % COLOURS.len()],
                (measured > COLOURS.len()).then_some(7.0),
            )
        }
    };
    chart.curves.iter().map(style).collect()
}

/// Draws the title and the legend, and returns the last baseline.
fn heading(scene: &mut Scene, chart: &Chart, left: f64, mut y: f64) -> f64 {
    let (text, anchor) = (chart.title.clone(), Anchor::Start);
    scene.texts.push(Text { text, at: (left, y), anchor, size: TITLE_SIZE, colour: INK });
    let mut entries = styled(chart);
    entries.retain(|(curve, ..)| !curve.label.is_empty());
    let entry_width =
        |curve: &Curve| SAMPLE_WIDTH + text_width(&curve.label, LABEL_SIZE) + 3.0 * GAP;
    for row in wrap(&entries, PANEL_WIDTH - LEFT, |(curve, ..)| entry_width(curve)) {
        y += ROW;
        let (mut x, middle) = (left, y - LABEL_SIZE / 3.0);
        for &(curve, colour, dash) in row {
            scene.lines.push(Line {
                points: vec![(x, middle), (x + SAMPLE_WIDTH, middle)],
                colour,
                width: 2.0,
                dash,
            });
            scene.label(curve.label.clone(), (x + SAMPLE_WIDTH + GAP, y), Anchor::Start, INK);
            x += entry_width(curve);
        }
    }
    y
}

fn plot(scene: &mut Scene, chart: &Chart, left: f64, top: f64) {
    let (right, bottom) = (left + PANEL_WIDTH - LEFT - RIGHT, top + PLOT_HEIGHT);
    let points = || chart.curves.iter().flat_map(|curve| &curve.points);
    let x_axis = Axis::spanning(points().map(|point| point.0));
    let y_axis = Axis::spanning(points().map(|point| point.1.max(chart.floor))).widened();
    let x_at = |x: f64| left + (right - left) * x_axis.share(x);
    let y_at = |y: f64| bottom - PLOT_HEIGHT * y_axis.share(y.max(chart.floor));
    for (x, text) in x_axis.ticks() {
        scene.rule(vec![(x_at(x), top), (x_at(x), bottom)], GRID);
        scene.label(text, (x_at(x), bottom + ROW), Anchor::Middle, GREY);
    }
    for (y, text) in y_axis.ticks() {
        scene.rule(vec![(left, y_at(y)), (right, y_at(y))], GRID);
        scene.label(text, (left - GAP, y_at(y) + LABEL_SIZE / 3.0), Anchor::End, GREY);
    }
    scene.rule(vec![(left, top), (left, bottom), (right, bottom)], GREY);
    scene.label(chart.y_label.into(), (left, top - GAP), Anchor::Start, GREY);
    scene.label(
        chart.x_label.into(),
        ((left + right) / 2.0, bottom + 2.0 * ROW),
        Anchor::Middle,
        GREY,
    );
    for (curve, colour, dash) in styled(chart) {
        // A curve with a point for each code would be a blot at full width.
        let width = if curve.points.len() as f64 > (right - left) / 2.0 { 1.0 } else { 1.6 };
        let points = curve.points.iter().map(|&(x, y)| (x_at(x), y_at(y))).collect();
        scene.lines.push(Line { points, colour, width, dash });
    }
}

impl Scene {
    fn label(&mut self, text: String, at: (f64, f64), anchor: Anchor, colour: Colour) {
        self.texts.push(Text { text, at, anchor, size: LABEL_SIZE, colour });
    }

    fn rule(&mut self, points: Vec<(f64, f64)>, colour: Colour) {
        self.lines.push(Line { points, colour, width: 1.0, dash: None });
    }
}

/// A range with round ticks.
struct Axis {
    low: f64,
    high: f64,
    tick: f64,
}

impl Axis {
    /// A part of a tick that is too small to see, and covers the error of a measurement.
    const SLACK: f64 = 0.05;

    fn spanning(values: impl Iterator<Item = f64>) -> Self {
        const MOST_TICKS: f64 = 8.5;
        /// A smaller range is a flat line with rounding noise.
        const FLAT: f64 = 0.02;
        let (low, high) =
            values.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
        let (low, high) = if high - low < FLAT { (low - 1.0, high + 1.0) } else { (low, high) };
        let least = (high - low) / MOST_TICKS;
        let decade = 10_f64.powf(least.log10().floor());
        let tick =
            [1.0, 2.0, 5.0].into_iter().find(|it| it * decade >= least).unwrap_or(10.0) * decade;
        Self { low, high, tick }
    }

    /// The range grown to end on ticks.
    fn widened(self) -> Self {
        let low = (self.low / self.tick + Self::SLACK).floor() * self.tick;
        Self { low, high: (self.high / self.tick - Self::SLACK).ceil() * self.tick, ..self }
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let decimals = (-self.tick.log10() - Self::SLACK).ceil().max(0.0) as usize;
        let first = (self.low / self.tick - Self::SLACK).ceil() as i32;
        let values = (first..=(self.high / self.tick + Self::SLACK).floor() as i32)
            .map(|n| f64::from(n) * self.tick);
        values.map(move |value| (value, format!("{value:.decimals$}").replace('-', "\u{2212}")))
    }
}
