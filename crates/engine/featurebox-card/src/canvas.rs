//! Smooth-edged shapes on an RGB frame. A shape is its signed distance: negative inside.

use featurebox_pipeline::{Format, Frame, Layout};

pub(super) type Colour = [u8; 3];
pub(super) type Point = [f32; 2];

/// The width of an edge in pixels, a little soft like a camera's.
const EDGE: f32 = 1.4;

/// A rectangle of pixels.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Area {
    pub(super) const fn new(x: usize, y: usize, width: usize, height: usize) -> Self {
        Self { x, y, width, height }
    }

    /// The pixels that a shape reaching this far from `centre`, across and down, can touch.
    pub(super) fn around(centre: Point, reach: Point) -> Self {
        let [x, y] = [0, 1].map(|axis| (centre[axis] - reach[axis] - EDGE) as usize);
        let [width, height] = reach.map(|reach| (2.0 * (reach + EDGE)) as usize + 2);
        Self { x, y, width, height }
    }

    /// Its `count` equal columns.
    pub(super) fn columns(self, count: usize) -> impl Iterator<Item = Self> {
        let width = self.width / count;
        (0..count).map(move |index| Self { x: self.x + index * width, width, ..self })
    }
}

#[derive(Clone)]
pub(super) struct Canvas(pub(super) Frame);

impl Canvas {
    pub(super) fn new(width: usize, height: usize, colour: Colour) -> Self {
        let mut frame = Frame::new(Format::new(width, height, Layout::Rgb));
        frame.samples_mut(0).as_chunks_mut().0.fill(colour);
        Self(frame)
    }

    /// Gives each pixel of `area` the colour that `shade` makes of its centre and its old colour.
    pub(super) fn shade(&mut self, area: Area, shade: impl Fn(Point, Colour) -> Colour) {
        let mut plane = self.0.plane_mut::<u8>(0);
        for (y, row) in plane.rows_mut().enumerate().skip(area.y).take(area.height) {
            for (x, pixel) in
                row.as_chunks_mut().0.iter_mut().enumerate().skip(area.x).take(area.width)
            {
                *pixel = shade([x as f32 + 0.5, y as f32 + 0.5], *pixel);
            }
        }
    }

    pub(super) fn fill(&mut self, area: Area, colour: Colour) {
        self.shade(area, |_, _| colour);
    }

    /// Draws a line one pixel wide just inside `area`.
    pub(super) fn outline(&mut self, area: Area, colour: Colour) {
        let Area { x, y, width, height } = area;
        for y in [y, y + height - 1] {
            self.fill(Area { y, height: 1, ..area }, colour);
        }
        for x in [x, x + width - 1] {
            self.fill(Area { x, width: 1, ..area }, colour);
        }
    }

    /// Paints a shape, given about `centre` and reaching no further than `reach`.
    pub(super) fn paint(
        &mut self,
        (centre, reach): (Point, Point),
        colour: Colour,
        distance: impl Fn(Point) -> f32,
    ) {
        self.shade(Area::around(centre, reach), |[x, y], old| {
            blend(old, colour, 0.5 - distance([x - centre[0], y - centre[1]]) / EDGE)
        });
    }

    pub(super) fn disc(&mut self, centre: Point, radius: f32, colour: Colour) {
        self.paint((centre, [radius; 2]), colour, |point| length(point) - radius);
    }

    /// Copies `part` of an RGB frame to `x`, `y`, with each pixel `scale` times as wide and high.
    pub(super) fn paste(&mut self, from: &Frame, part: Area, [x, y]: [usize; 2], scale: usize) {
        let from = from.plane::<u8>(0);
        self.shade(Area::new(x, y, scale * part.width, scale * part.height), |[column, row], _| {
            let row = from.row(part.y + (row as usize - y) / scale);
            row.as_chunks().0[part.x + (column as usize - x) / scale]
        });
    }
}

/// `share` of the way from one colour to the other, and no further.
pub(super) fn blend(from: Colour, to: Colour, share: f32) -> Colour {
    let share = share.clamp(0.0, 1.0);
    [0, 1, 2]
        .map(|at| (f32::from(from[at]) * (1.0 - share) + f32::from(to[at]) * share + 0.5) as u8)
}

pub(super) fn length([x, y]: Point) -> f32 {
    (x * x + y * y).sqrt()
}

/// The distance from `point` to the straight line between two others.
pub(super) fn to_line([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point) -> f32 {
    let ([x, y], [dx, dy]) = ([x - x0, y - y0], [x1 - x0, y1 - y0]);
    let along = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    length([x - along * dx, y - along * dy])
}
