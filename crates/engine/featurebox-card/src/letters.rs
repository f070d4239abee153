//! The nine letters of FEATUREBOX, drawn with a round pen. They also spell BEFORE and AFTER.

use super::canvas::{Canvas, Colour, Point, length, to_line};

/// A letter is 4 units wide and 6 high, from its top left corner.
const SIZE: Point = [4.0, 6.0];
const PITCH: f32 = 6.0;
const PEN_RADIUS: f32 = 0.55;

enum Stroke {
    Line(Point, Point),
    /// Half a circle: its centre, its radius, and the way that it bulges.
    Bow(Point, f32, Point),
}
use Stroke::{Bow, Line};

const UP: Point = [0.0, -1.0];
const DOWN: Point = [0.0, 1.0];
const RIGHT: Point = [1.0, 0.0];

const fn level(y: f32, end: f32) -> Stroke {
    Line([0.0, y], [end, y])
}

const fn upright(x: f32, top: f32, bottom: f32) -> Stroke {
    Line([x, top], [x, bottom])
}

const STEM: Stroke = upright(0.0, 0.0, 6.0);
const BOWL: Stroke = Bow([2.3, 1.5], 1.5, RIGHT);
const CUP: Stroke = Bow([2.0, 4.0], 2.0, DOWN);

const LETTERS: [(char, &[Stroke]); 12] = [
    (
        'A',
        &[Line([0.0, 6.0], [2.0, 0.0]), Line([2.0, 0.0], [4.0, 6.0]), Line([0.6, 4.3], [3.4, 4.3])],
    ),
    (
        'B',
        &[
            STEM,
            level(0.0, 2.3),
            level(3.0, 2.5),
            level(6.0, 2.5),
            BOWL,
            Bow([2.5, 4.5], 1.5, RIGHT),
        ],
    ),
    ('E', &[STEM, level(0.0, 3.8), level(3.0, 3.0), level(6.0, 3.8)]),
    ('F', &[STEM, level(0.0, 3.8), level(3.0, 3.0)]),
    ('N', &[STEM, Line([0.0, 0.0], [4.0, 6.0]), upright(4.0, 0.0, 6.0)]),
    ('O', &[upright(0.0, 2.0, 4.0), upright(4.0, 2.0, 4.0), Bow([2.0, 2.0], 2.0, UP), CUP]),
    ('P', &[STEM, level(0.0, 2.3), level(3.0, 2.3), BOWL]),
    ('R', &[STEM, level(0.0, 2.3), level(3.0, 2.3), BOWL, Line([2.0, 3.0], [4.0, 6.0])]),
    ('T', &[level(0.0, 4.0), upright(2.0, 0.0, 6.0)]),
    ('U', &[upright(0.0, 0.0, 4.0), upright(4.0, 0.0, 4.0), CUP]),
    (
        'W',
        &[
            Line([-0.3, 0.0], [0.7, 6.0]),
            Line([0.7, 6.0], [2.0, 1.8]),
            Line([2.0, 1.8], [3.3, 6.0]),
            Line([3.3, 6.0], [4.3, 0.0]),
        ],
    ),
    ('X', &[Line([0.0, 0.0], [4.0, 6.0]), Line([4.0, 0.0], [0.0, 6.0])]),
];

impl Stroke {
    fn distance(&self, point: Point) -> f32 {
        match *self {
            Line(from, to) => to_line(point, from, to),
            Bow([x, y], radius, [dx, dy]) => {
                let [x, y] = [point[0] - x, point[1] - y];
                let (out, aside) = (x * dx + y * dy, (x * dy - y * dx).abs());
                if out > 0.0 {
                    (length([x, y]) - radius).abs()
                } else {
                    length([out, aside - radius])
                }
            }
        }
    }
}

/// Writes `word` about `centre`, `height` pixels high. A letter that is not here is left blank.
pub(super) fn write(canvas: &mut Canvas, word: &str, centre: Point, height: f32, colour: Colour) {
    let unit = height / SIZE[1];
    let reach = SIZE.map(|side| (side / 2.0 + PEN_RADIUS) * unit);
    for (index, letter) in word.chars().enumerate() {
        let Some((_, strokes)) = LETTERS.iter().find(|(name, _)| *name == letter) else { continue };
        let x = centre[0] + (index as f32 - (word.len() - 1) as f32 / 2.0) * PITCH * unit;
        canvas.paint(([x, centre[1]], reach), colour, |[x, y]| {
            let point = [x / unit + SIZE[0] / 2.0, y / unit + SIZE[1] / 2.0];
            let nearest =
                strokes.iter().map(|stroke| stroke.distance(point)).fold(f32::MAX, f32::min);
            (nearest - PEN_RADIUS) * unit
        });
    }
}
