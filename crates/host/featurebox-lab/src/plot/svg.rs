//! A scene as SVG.

use super::scene::{Anchor, Colour, Line, Scene, Text};

pub(super) fn draw(scene: &Scene) -> String {
    let Scene { width, height, .. } = scene;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans, Verdana, sans-serif\">\n\
         <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
         <g fill=\"none\" stroke-linejoin=\"round\">\n",
        escaped(&scene.description)
    );
    svg.extend(scene.lines.iter().map(line));
    svg += "</g>\n";
    svg.extend(scene.texts.iter().map(text));
    svg + "</svg>\n"
}

fn line(Line { points, colour, width, dash }: &Line) -> String {
    let points: Vec<_> =
        points.iter().map(|&(x, y)| format!("{},{}", tenths(x), tenths(y))).collect();
    let dash = dash.map(|length| format!(" stroke-dasharray=\"{length}\"")).unwrap_or_default();
    let (colour, points) = (hex(*colour), points.join(" "));
    format!("<polyline stroke=\"{colour}\" stroke-width=\"{width}\"{dash} points=\"{points}\"/>\n")
}

fn text(Text { text, at, anchor, size, colour }: &Text) -> String {
    let anchor = match anchor {
        Anchor::Start => "",
        Anchor::Middle => " text-anchor=\"middle\"",
        Anchor::End => " text-anchor=\"end\"",
    };
    let (x, y, colour, text) = (tenths(at.0), tenths(at.1), hex(*colour), escaped(text));
    format!(
        "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{colour}\"{anchor}>{text}</text>\n"
    )
}

/// A tie goes the same way whatever the last bits that a system's sine and logarithm give.
fn tenths(value: f64) -> f64 {
    (value * 10.0 + 1e-6).round() / 10.0
}

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}
