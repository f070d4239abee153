//! A scene as SVG.

use featurebox_io::svg::Element;

use super::scene::{Anchor, Colour, Line, Scene, Text};

pub(super) fn draw(scene: &Scene) -> String {
    let Scene { width, height, .. } = scene;
    let lines = Element::new("g").with("fill", "none").with("stroke-linejoin", "round");
    let svg = Element::document(width, height)
        .with("viewBox", format_args!("0 0 {width} {height}"))
        .with("font-family", "DejaVu Sans, Verdana, sans-serif")
        .line(Element::new("title").text(&scene.description))
        .line(
            Element::new("rect").with("width", "100%").with("height", "100%").with("fill", "#fff"),
        )
        .line(lines.lines(scene.lines.iter().map(line)))
        .lines(scene.texts.iter().map(text));
    format!("{svg}\n")
}

fn line(Line { points, colour, width, dash }: &Line) -> Element {
    let points: Vec<_> =
        points.iter().map(|&(x, y)| format!("{},{}", tenths(x), tenths(y))).collect();
    let mut line =
        Element::new("polyline").with("stroke", hex(*colour)).with("stroke-width", width);
    if let Some(length) = dash {
        line = line.with("stroke-dasharray", length);
    }
    line.with("points", points.join(" "))
}

fn text(Text { text, at, anchor, size, colour }: &Text) -> Element {
    let label = Element::label(tenths(at.0), tenths(at.1), text);
    let label = label.with("font-size", size).with("fill", hex(*colour));
    match anchor {
        Anchor::Start => label,
        Anchor::Middle => label.with("text-anchor", "middle"),
        Anchor::End => label.with("text-anchor", "end"),
    }
}

/// A tie goes the same way whatever the last bits that a system's sine and logarithm give.
fn tenths(value: f64) -> f64 {
    (value * 10.0 + 1e-6).round() / 10.0
}

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}
