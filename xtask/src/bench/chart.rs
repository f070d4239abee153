//! The ratios as bars on a logarithmic scale.

use super::comparison::Comparison;
use super::report::times;

const ROW: usize = 34;
const LEFT: f64 = 330.0;
const WIDTH: usize = 860;
/// The ratios at the scale's lines. Bars start at the peer's speed, which is 1.
const GRID: [f64; 8] = [0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0];
const PIXELS_A_DECADE: f64 = 200.0;

fn x(ratio: f64) -> f64 {
    (LEFT + PIXELS_A_DECADE * (ratio.clamp(GRID[0], GRID[GRID.len() - 1]) / GRID[0]).log10())
        .round()
}

/// The chart, unless nothing with a target was measured.
pub(super) fn draw(comparisons: &[Comparison]) -> Option<String> {
    let measured = comparisons.iter().filter_map(|it| Some((it, it.ratios[0].ok()?, it.target?)));
    measured.clone().next()?;
    let bottom = ROW * (measured.clone().count() + 1);
    let mut parts = vec![
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{}' \
             font-family='sans-serif' font-size='13'>",
            bottom + ROW
        ),
        "<rect width='100%' height='100%' fill='white'/>".into(),
        format!(
            "<text x='{LEFT}' y='20'>Our speed as a multiple of the peer's. The black mark is the target.</text>"
        ),
    ];
    for ratio in GRID {
        let (x, label) = (x(ratio), bottom + 18);
        parts.push(format!(
            "<path d='M{x} {ROW}V{bottom}' stroke='#ddd'/>\
             <text x='{x}' y='{label}' text-anchor='middle' fill='#555'>{ratio}x</text>"
        ));
    }
    for (index, (comparison, ratio, target)) in measured.enumerate() {
        let (top, label) = (ROW * (index + 1), LEFT - 12.0);
        let [job, peer] = [&comparison.job, &comparison.peer].map(|text| text.replace('`', ""));
        let colour = if ratio >= target { "#2a7ab0" } else { "#d9822b" };
        parts.push(format!(
            "<g transform='translate(0 {top})'>\
             <text x='{label}' y='15' text-anchor='end'>{job}</text>\
             <text x='{label}' y='28' text-anchor='end' font-size='11' fill='#666'>{peer}</text>\
             <path d='M{} 17H{}' stroke='{colour}' stroke-width='16'/>\
             <path d='M{} 5v24' stroke='black' stroke-width='2'/>\
             <text x='{}' y='22'>{}</text></g>",
            x(1.0),
            x(ratio),
            x(target),
            x(ratio.max(target).max(1.0)) + 8.0,
            times(ratio),
        ));
    }
    Some(parts.join("\n") + "\n</svg>\n")
}
